import type { ToneAudioNode } from "tone";
import { alive } from "./properties.js";

/** A node of Tone's, of ours, or of the browser's own. */
export type Audible = ToneAudioNode | AudioNode;

/** A node's own `disconnect()` takes the tap off too, so it is put back this often. */
const RECONNECT_MS = 1000;

/** @internal Listens to a node's output with an analyser for each channel. */
export class Tap {
  private link: { node: Audible; inlet: GainNode; analysers: AnalyserNode[]; connectedAt: number } | undefined;

  constructor(
    private readonly channels: number,
    private readonly settings: Pick<AnalyserOptions, "fftSize" | "smoothingTimeConstant">,
  ) {}

  /** The analysers on a node. There are none while it has no output, or its context is not running. */
  on(given: Audible | undefined): AnalyserNode[] {
    const node = alive(given);
    const audible = node && node.numberOfOutputs > 0 && node.context.state === "running" ? node : undefined;
    if (audible !== this.link?.node) this.release();
    if (!audible) return [];
    const link = (this.link ??= this.open(audible));
    if (performance.now() - link.connectedAt > RECONNECT_MS) {
      audible.connect(link.inlet);
      link.connectedAt = performance.now();
    }
    return link.analysers;
  }

  release(): void {
    const { link } = this;
    this.link = undefined;
    link?.inlet.disconnect();
    try {
      link?.node.disconnect(link.inlet);
    } catch {
      // The node has been disconnected or disposed of already.
    }
  }

  private open(node: Audible) {
    const { context } = node;
    const inlet = Object.assign(context.createGain(), { channelCount: this.channels, channelCountMode: "explicit" });
    const splitter = inlet.connect(context.createChannelSplitter(this.channels));
    const analysers = Array.from({ length: this.channels }, (_, channel) => {
      const analyser = Object.assign(context.createAnalyser(), this.settings);
      splitter.connect(analyser, channel);
      return analyser;
    });
    return { node, inlet, analysers, connectedAt: -Infinity };
  }
}

/** @internal */
export function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) if (Math.abs(samples[i]) > peak) peak = Math.abs(samples[i]);
  return peak;
}
