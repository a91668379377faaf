/** Runs in the browser: renders one contender offline, and times it. */
import { Filter, FilterBank } from "buttertone";
import * as Tone from "tone";
import { checkSound, FIXED_HZ, noise, RATE, SWEEP } from "./sound.js";

export interface Job {
  contender: keyof typeof CONTENDERS;
  poles: number;
  swept: boolean;
  voices: number;
}

interface Stage {
  input: Tone.InputNode;
  output: Tone.OutputNode;
  cutoffs: Tone.InputNode[];
}

const SECONDS = 5;
const NOISE = new AudioBuffer({ length: SECONDS * RATE, numberOfChannels: 2, sampleRate: RATE });
for (const channel of [0, 1]) NOISE.copyToChannel(noise(NOISE.length, channel + 1), channel);

const EMPTY_WORKLET = `registerProcessor("empty", class extends AudioWorkletProcessor {
  static parameterDescriptors = [{ name: "frequency" }];
  process([input], [output]) {
    for (let i = 0; i < input.length; i++) output[i].set(input[i]);
    return true;
  }
});`;

const stage = (filter: Filter | Tone.Filter): Stage => ({ input: filter, output: filter, cutoffs: [filter.frequency] });
const each = (voices: number, make: () => Stage) => Array.from({ length: voices }, make);

const CONTENDERS = {
  "Tone.Filter": ({ voices, poles }: Job) =>
    each(voices, () => stage(new Tone.Filter(FIXED_HZ, "lowpass", poles === 4 ? -24 : -96))),
  "bare biquads": ({ voices, poles }: Job, context: Tone.BaseContext) =>
    each(voices, () => {
      const biquads = Array.from({ length: poles / 2 }, () => context.createBiquadFilter());
      for (const { frequency } of biquads) frequency.value = FIXED_HZ;
      Tone.connectSeries(...biquads);
      return { input: biquads[0], output: biquads[biquads.length - 1], cutoffs: biquads.map((b) => b.frequency) };
    }),
  "empty worklet": async ({ voices }: Job, context: Tone.BaseContext) => {
    await context.addAudioWorkletModule(URL.createObjectURL(new Blob([EMPTY_WORKLET], { type: "text/javascript" })));
    return each(voices, () => {
      const node = context.createAudioWorkletNode("empty", { outputChannelCount: [2] });
      return { input: node, output: node, cutoffs: [node.parameters.get("frequency") as AudioParam] };
    });
  },
  Filter: ({ voices, poles }: Job) => each(voices, () => stage(new Filter(FIXED_HZ, "lowpass", -6 * poles))),
  FilterBank: ({ voices, poles }: Job) =>
    new FilterBank({ size: voices, frequency: FIXED_HZ, rolloff: -6 * poles }).voices.map(stage),
};

/** Milliseconds for the whole of Tone.Offline: building the patch, loading any worklet, and rendering. */
async function time(job: Job): Promise<number> {
  const patch = async (context: Tone.BaseContext) => {
    const lfo = job.swept ? new Tone.LFO(SWEEP.rate, SWEEP.low, SWEEP.high).start() : undefined;
    const stages: Stage[] = await CONTENDERS[job.contender](job, context);
    for (const { input, output, cutoffs } of stages) {
      const source = context.createBufferSource();
      source.buffer = NOISE;
      source.start(0);
      Tone.connect(source, input);
      Tone.connect(output, context.destination);
      for (const cutoff of cutoffs) lfo?.connect(cutoff);
    }
  };
  // So that no render pays for the garbage of the last. Only Chromium offers this.
  globalThis.gc?.();
  const start = performance.now();
  const rendered = await Tone.Offline(patch, SECONDS, 2, RATE);
  const taken = performance.now() - start;
  const expected = job.contender === "empty worklet" ? "unfiltered" : job.swept ? "swept" : "fixed";
  for (const channel of [0, 1]) checkSound(job.contender, rendered.getChannelData(channel), expected);
  return taken;
}

declare global {
  var timeRender: typeof time;
}
globalThis.timeRender = time;
