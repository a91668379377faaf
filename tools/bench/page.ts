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
  /** Which input and output, of a node that has several. */
  port?: number;
  cutoffs: Tone.InputNode[];
}

const SECONDS = 5;
const NOISE = new AudioBuffer({ length: SECONDS * RATE, numberOfChannels: 2, sampleRate: RATE });
for (const channel of [0, 1]) NOISE.copyToChannel(noise(NOISE.length, channel + 1), channel);

/** Worklets that only copy their input: `size` voices in each, and so many parameters for each voice. */
function emptyWorklets(size: number, parameters: number) {
  const source = `registerProcessor("empty", class extends AudioWorkletProcessor {
    static parameterDescriptors = Array.from({ length: ${size * parameters} }, (_, i) => ({ name: "p" + i }));
    process(inputs, outputs) {
      for (let voice = 0; voice < ${size}; voice++) {
        for (let i = 0; i < inputs[voice].length; i++) outputs[voice][i].set(inputs[voice][i]);
      }
      return true;
    }
  });`;
  return async ({ voices }: Job, context: Tone.BaseContext): Promise<Stage[]> => {
    await context.addAudioWorkletModule(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    const ports = { numberOfInputs: size, numberOfOutputs: size, outputChannelCount: Array(size).fill(2) };
    const nodes = Array.from({ length: voices / size }, () => context.createAudioWorkletNode("empty", ports));
    return nodes.flatMap((node) =>
      Array.from({ length: size }, (_, port) => {
        const cutoffs = [node.parameters.get(`p${port * parameters}`) as AudioParam];
        return { input: node, output: node, port, cutoffs };
      }),
    );
  };
}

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
  "empty worklet": emptyWorklets(1, 1),
  "empty worklet, 4 parameters": emptyWorklets(1, 4),
  "empty bank": emptyWorklets(16, 1),
  "empty bank, 4 parameters": emptyWorklets(16, 4),
  Filter: ({ voices, poles }: Job) => each(voices, () => stage(new Filter(FIXED_HZ, "lowpass", -6 * poles))),
  FilterBank: ({ voices, poles }: Job) =>
    new FilterBank({ size: voices, frequency: FIXED_HZ, rolloff: -6 * poles }).voices.map(stage),
};

/** Milliseconds for the whole of Tone.Offline: building the patch, loading any worklet, and rendering. */
async function time(job: Job): Promise<number> {
  const patch = async (context: Tone.BaseContext) => {
    const lfo = job.swept ? new Tone.LFO(SWEEP.rate, SWEEP.low, SWEEP.high).start() : undefined;
    const stages: Stage[] = await CONTENDERS[job.contender](job, context);
    for (const { input, output, port, cutoffs } of stages) {
      const source = context.createBufferSource();
      source.buffer = NOISE;
      source.start(0);
      Tone.connect(source, input, 0, port);
      Tone.connect(output, context.destination, port);
      for (const cutoff of cutoffs) lfo?.connect(cutoff);
    }
  };
  // So that no render pays for the garbage of the last. Only Chromium offers this.
  globalThis.gc?.();
  const start = performance.now();
  const rendered = await Tone.Offline(patch, SECONDS, 2, RATE);
  const taken = performance.now() - start;
  const expected = job.contender.startsWith("empty") ? "unfiltered" : job.swept ? "swept" : "fixed";
  for (const channel of [0, 1]) checkSound(job.contender, rendered.getChannelData(channel), expected);
  return taken;
}

declare global {
  var timeRender: typeof time;
}
globalThis.timeRender = time;
