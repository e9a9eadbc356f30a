import { CustomBlending, DoubleSide, ShaderMaterial, UniformsLib, UniformsUtils } from 'three';
import { OneFactor, OneMinusSrcAlphaFactor, OneMinusSrcColorFactor, SrcColorFactor, ZeroFactor } from 'three';
import type { BlendingDstFactor, BlendingSrcFactor, IUniform } from 'three';
import type { Draw } from '../../render/sprites/draw-plan.js';
import type { FrameReading } from '../drawing/frame-reading.js';
import { hostShader, type Blend, type Output } from '../drawing/shader.js';

const BLENDS: Record<Blend, [output: Output, source: BlendingSrcFactor, target: BlendingDstFactor]> = {
  normal: ['over', OneFactor, OneMinusSrcAlphaFactor],
  additive: ['light', OneFactor, OneFactor],
  multiply: ['factor', ZeroFactor, SrcColorFactor],
  screen: ['light', OneFactor, OneMinusSrcColorFactor],
};

const UNIFORMS = 'matrix clipToView right up halfViewport constants records rows start hostTint image'.split(' ');

/** three.js declares an attribute of this name. */
const RENAME = '#define uv spriteUv';

const vertexShader = (source: string): string => `#include <common>
#include <fog_pars_vertex>
#include <logdepthbuf_pars_vertex>
#include <clipping_planes_pars_vertex>
${RENAME}
uniform mat4 clipToView;
${source}
void main() {
placeVertex();
vec4 mvPosition = clipToView * gl_Position;
#include <logdepthbuf_vertex>
#include <clipping_planes_vertex>
#include <fog_vertex>
}`;

// Fog takes the colour of a plain sprite. Light and shade fade in it instead, or they would add the fog twice.
const FADE_IN_FOG = `#ifdef USE_FOG
gl_FragColor = vec4(gl_FragColor.rgb, gl_FragColor.a * (1.0 - fogFactor));
gl_FragColor.rgb = clear;
#endif`;

// Effects are made in sRGB. This is what three.js does to the colour of its own materials.
const convertColour = (blend: Blend): string => `gl_FragColor = sRGBTransferEOTF(gl_FragColor);
${blend === 'multiply' ? '' : '#include <tonemapping_fragment>'}
#include <colorspace_fragment>`;

const fragmentShader = (source: string, blend: Blend, keepsColour: boolean): string => `#include <common>
#include <fog_pars_fragment>
#include <logdepthbuf_pars_fragment>
#include <clipping_planes_pars_fragment>
${RENAME}
${source}
void main() {
vec4 diffuseColor = shadeSprite();
#include <clipping_planes_fragment>
#include <logdepthbuf_fragment>
gl_FragColor = vec4(diffuseColor.rgb / max(diffuseColor.a, 1e-6), diffuseColor.a);
${keepsColour ? '' : convertColour(blend)}
vec3 clear = gl_FragColor.rgb;
#include <fog_fragment>
${blend === 'normal' ? '' : FADE_IN_FOG}
gl_FragColor = toOutput(vec4(gl_FragColor.rgb * gl_FragColor.a, gl_FragColor.a));
}`;

/**
 * @param reading None for links and ribbons.
 * @param keepsColour Whether converting the colour would end where it began.
 */
export function createMaterial(
  draw: Draw,
  reading: FrameReading | undefined,
  blend: Blend,
  keepsColour: boolean,
): ShaderMaterial {
  const [output, blendSrc, blendDst] = BLENDS[blend];
  const { vertex, fragment } = hostShader(draw, reading, { output });
  const uniforms: Record<string, IUniform> = UniformsUtils.clone(UniformsLib.fog);
  for (const name of [...UNIFORMS, ...(reading?.sampling.uniforms ?? []).map(([each]) => each)])
    uniforms[name] = { value: null };
  return new ShaderMaterial({
    name: 'neutrino-elements',
    vertexShader: vertexShader(vertex),
    fragmentShader: fragmentShader(fragment, blend, keepsColour),
    uniforms,
    // With the renderer's `mediump`, a phone could not number more than 2,048 words of the records.
    precision: 'highp',
    side: DoubleSide,
    transparent: true,
    clipping: true,
    blending: CustomBlending,
    blendSrc,
    blendDst,
    blendSrcAlpha: OneFactor,
    blendDstAlpha: OneMinusSrcAlphaFactor,
  });
}
