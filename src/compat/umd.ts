import { NeutrinoParticles, NeutrinoParticlesWGL } from './index.js';

export * from './index.js';

// Version 1 was plain scripts that declared these. The UMD wrapper adds `Neutrino`, as version 2 had it.
Object.assign(globalThis, { NeutrinoParticles, NeutrinoParticlesWGL });
