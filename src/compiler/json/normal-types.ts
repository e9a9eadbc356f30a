// An effect as validation leaves it: each value in one form, and colours in hex.
import type * as Spec from './types.js';

// Those types that have looser forms are narrowed below, and the rest are as users write them.
export type * from './types.js';

export type EffectSpec = Spec.EffectSpec<never>;
export type EmitterSpec = Spec.EmitterSpec<never>;
export type ShapeSpec = Spec.ShapeSpec<never>;
export type SphereShape = Spec.SphereShape<never>;
export type ImageShape = Spec.ImageShape<never>;
export type CentredSpec = Spec.CentredSpec<never>;
export type AttractorSpec = Spec.AttractorSpec<never>;
export type VortexSpec = Spec.VortexSpec<never>;
export type FloorSpec = Spec.FloorSpec<never>;
export type ObstaclesSpec = Spec.ObstaclesSpec<never>;
export type FlipbookSpec = Spec.FlipbookSpec<never>;
export type RandomColor = Spec.RandomColor<never>;
export type EdgesSpec = Spec.EdgesSpec<never>;
export type LinksSpec = Spec.LinksSpec<never>;
export type ListedTextureSpec = Spec.ListedTextureSpec<never>;
export type PropertySpec = Spec.PropertySpec<never>;
export type Point = Spec.Point<never>;
export type RibbonSpec = Spec.RibbonSpec<never>;
export type TargetSpec = Spec.TargetSpec<never>;
export type TextureSpec = Spec.TextureSpec<never>;
export type AnimationSpec = Spec.AnimationSpec<never>;
export type Ease = Spec.Ease<never>;
export type OutlineSpec = Spec.OutlineSpec<never>;
export type OverLifeSpec = Spec.OverLifeSpec<never>;
export type PathSpec = Spec.PathSpec<never>;
export type PictureSpec = Spec.PictureSpec<never>;
export type ShownSpec = Spec.ShownSpec<never>;
export type VariantSpec = Spec.VariantSpec<never>;
export type CohesionSpec = Spec.CohesionSpec<never>;
export type CollideSpec = Spec.CollideSpec<never>;
