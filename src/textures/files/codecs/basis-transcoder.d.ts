// Binomial's transcoder, which the build takes from a package.

export interface Opened {
  getHasAlpha(): boolean;
  isUASTC(): boolean;
  startTranscoding(): boolean;
  close(): void;
  delete(): void;
}

export interface BasisFile extends Opened {
  getNumLevels(image: number): number;
  getImageTranscodedSizeInBytes(image: number, level: number, target: number): number;
  transcodeImage(out: Uint8Array, image: number, level: number, target: number, unused: 0, alphaAsColour: 0): boolean;
}

export interface Ktx2File extends Opened {
  isValid(): boolean;
  getImageTranscodedSizeInBytes(level: number, layer: 0, face: 0, target: number): number;
  transcodeImage(
    out: Uint8Array,
    level: number,
    layer: 0,
    face: 0,
    target: number,
    alphaAsColour: 0,
    ...channels: [-1, -1]
  ): boolean;
}

export interface Transcoder {
  initializeBasis(): void;
  BasisFile: new (bytes: Uint8Array) => BasisFile;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

export type Start = (options: {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
}) => Promise<Transcoder>;

export const start: Start;
