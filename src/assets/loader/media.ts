import { NeutrinoError } from '../../support/errors.js';
import { byExtension, type AssetType } from '../store/asset-type.js';
import { BYTES } from './choose-type.js';

export interface SoundOptions {
  /** From 0; 1 by default. */
  volume?: number;
  /** From -1 for left to 1 for right. */
  pan?: number;
  loop?: boolean;
  autoplay?: boolean;
  /** By default one for the whole page, made when a sound first plays. */
  context?: BaseAudioContext;
}

let pageContext: AudioContext | undefined;

/** Browsers keep a page silent until the user has touched it. */
function sharedContext(): AudioContext {
  const context = (pageContext ??= new AudioContext());
  if (context.state !== 'running')
    for (const type of ['pointerup', 'keydown']) addEventListener(type, resume, { once: true, capture: true });
  resume();
  return context;
}

const resume = (): void => void pageContext?.resume();

/** A decoded sound. Plays may overlap, and `volume`, `pan` and `loop` reach those that are running. */
export class Sound {
  readonly #settings: { volume: number; pan: number; loop: boolean };
  readonly #context?: BaseAudioContext;
  readonly #playing = new Map<AudioBufferSourceNode, [GainNode, StereoPannerNode]>();

  constructor(
    readonly buffer: AudioBuffer,
    { volume = 1, pan = 0, loop = false, context }: SoundOptions,
  ) {
    this.#settings = { volume, pan, loop };
    this.#context = context;
  }

  get volume(): number {
    return this.#settings.volume;
  }

  set volume(volume: number) {
    this.#change({ volume });
  }

  get pan(): number {
    return this.#settings.pan;
  }

  set pan(pan: number) {
    this.#change({ pan });
  }

  get loop(): boolean {
    return this.#settings.loop;
  }

  set loop(loop: boolean) {
    this.#change({ loop });
  }

  get isPlaying(): boolean {
    return this.#playing.size > 0;
  }

  play(): void {
    const context = this.#context ?? sharedContext();
    const source = new AudioBufferSourceNode(context, { buffer: this.buffer });
    const [gain, panner] = [new GainNode(context), new StereoPannerNode(context)];
    source.connect(gain).connect(panner).connect(context.destination);
    source.onended = () => this.#playing.delete(source);
    this.#playing.set(source, [gain, panner]);
    this.#change({});
    source.start();
  }

  stop(): void {
    for (const source of this.#playing.keys()) source.stop();
    this.#playing.clear();
  }

  #change(change: SoundOptions): void {
    const { volume, pan, loop } = Object.assign(this.#settings, change);
    for (const [source, [{ gain }, panner]] of this.#playing) {
      source.loop = loop;
      gain.value = volume;
      panner.pan.value = pan;
    }
  }
}

const isAudio = byExtension('mp3 ogg oga opus wav m4a aac flac weba');

const sound: AssetType<Sound, SoundOptions> = {
  name: 'sound',
  priority: 1,
  test: (asset) => isAudio(asset) && ['volume', 'pan', 'loop', 'autoplay'].some((option) => option in asset),
  async load(asset, context) {
    const bytes = await (await context.fetch()).blob.arrayBuffer();
    // Decoding needs no live context, and so no gesture of the user's.
    const decoder = asset.context ?? new OfflineAudioContext(1, 1, 48_000);
    const buffer = await decoder.decodeAudioData(bytes).catch((cause: unknown) => {
      throw new NeutrinoError('unsupported', 'this is not a sound that the browser can decode', { cause });
    });
    const loaded = new Sound(buffer, asset);
    if (asset.autoplay && !context.signal.aborted) loaded.play();
    return loaded;
  },
  free: (loaded) => loaded.stop(),
};

export const MEDIA_TYPES = [
  sound as AssetType,
  { ...BYTES, name: 'audio', test: isAudio },
  { ...BYTES, name: 'video', test: byExtension('mp4 m4v webm ogv mov') },
];
