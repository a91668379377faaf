import { SAMPLE_RATE } from "./sample-rate.js";
import processor from "./tap-processor.js?raw";
import { wavHeader } from "./wav.js";

/** That is 230 MB at 48 kHz. */
export const MAX_SECONDS = 600;

const LAST_CHUNK_MS = 1000;

/** A context loads a module once for each address. */
const MODULE = URL.createObjectURL(new Blob([processor], { type: "text/javascript" }));

/** What a page sends to the loudspeakers, taken on the audio thread, so that a busy page leaves no gap. */
export class Recording {
  /** Resolves after `stop`, or at the limit, with a WAV file. */
  readonly file: Promise<Blob>;
  private frames = 0;
  private sampleRate = SAMPLE_RATE;
  /** One for each context that it has followed. */
  private readonly takes: Promise<Float32Array<ArrayBuffer>[]>[] = [];
  private endTake: (() => void) | undefined;
  private finish: (() => void) | undefined;

  constructor(
    private readonly progress: () => void,
    private readonly maxSeconds = MAX_SECONDS,
  ) {
    this.file = new Promise<void>((resolve) => (this.finish = resolve)).then(async () => {
      const chunks = (await Promise.all(this.takes)).flat();
      return new Blob([wavHeader(2, this.sampleRate, this.frames), ...chunks], { type: "audio/wav" });
    });
  }

  get seconds(): number {
    return this.frames / this.sampleRate;
  }

  /** Records an output from now on, in place of the last one, as when a patch is run again. */
  async follow(output: AudioNode): Promise<void> {
    const native = output.context;
    await native.audioWorklet.addModule(MODULE);
    if (!this.finish || native.state === "closed") return;
    // A file has only one rate.
    if (this.takes.length > 0 && native.sampleRate !== this.sampleRate) return this.stop();
    this.sampleRate = native.sampleRate;
    this.endTake?.();
    const options = { numberOfOutputs: 0, channelCount: 2, channelCountMode: "explicit" } as const;
    const tap = output.connect(new AudioWorkletNode(native, "catalogue-tap", options));
    const { port } = tap as AudioWorkletNode;
    const chunks: Float32Array<ArrayBuffer>[] = [];
    const take = new Promise<typeof chunks>((resolve) => {
      const end = () => {
        port.close();
        resolve(chunks);
      };
      port.onmessage = ({ data }) => (data ? chunks.push(this.admit(data)) : end());
      this.endTake = () => {
        port.postMessage("end");
        // A context that has been closed, or whose frame has been removed, never answers.
        setTimeout(end, LAST_CHUNK_MS);
      };
    });
    this.takes.push(take);
  }

  stop(): void {
    this.endTake?.();
    this.finish?.();
    this.endTake = this.finish = undefined;
  }

  /** As much of a chunk as is within the limit. */
  private admit(chunk: Float32Array<ArrayBuffer>): Float32Array<ArrayBuffer> {
    const admitted = chunk.subarray(0, 2 * (this.maxSeconds * this.sampleRate - this.frames));
    this.frames += admitted.length / 2;
    if (this.seconds >= this.maxSeconds) this.stop();
    this.progress();
    return admitted;
  }
}
