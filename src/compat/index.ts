export { Context, Context as NeutrinoParticles } from './context.js';
export { NeutrinoParticlesWGL } from './webgl-renderer.js';
