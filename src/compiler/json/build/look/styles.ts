import type { BlendMode, RenderStyle } from '../../../../plan/plan.js';

/** The textures and render styles of an effect, each listed once. */
export class Styles {
  readonly textures: string[] = [];
  readonly styles: RenderStyle[] = [];

  textureIndex(name: string): number {
    const known = this.textures.indexOf(name);
    return known >= 0 ? known : this.textures.push(name) - 1;
  }

  styleIndex(texture: number, blend: BlendMode = 'normal'): number {
    const known = this.styles.findIndex((style) => style.texture === texture && style.blend === blend);
    return known >= 0 ? known : this.styles.push({ texture, blend }) - 1;
  }
}
