/** The benchmark's patches, each built from Tone's classes, ours, or worklets that do nothing. They run in the browser. */
import * as Buttertone from "buttertone";
import * as Switched from "buttertone/tone";
import * as Tone from "tone";
import { holdChord } from "./chord.js";
import type { Job } from "./job.js";
import { playModular } from "./modular-chord.js";
import { FIXED_HZ, SWEEP, type Expectation } from "./sound.js";

type Feed = (node: Tone.InputNode, port?: number) => void;
type Used = "PolySynth" | "MonoSynth" | "Filter" | "EQ3" | "FeedbackDelay" | "LFO" | "Sequence";
type Patch = (job: Job, context: Tone.BaseContext, feed: Feed) => Promise<Expectation>;

const LFO_RANGES = { frequency: [SWEEP.low, SWEEP.high], detune: [-2400, 2400], Q: [0.7, 8], gain: [-12, 12] };

const each = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));

const bandsOf = ({ bands = 8 }: Job) =>
  each(bands, (i) => ({
    type: "peaking" as const,
    frequency: 60 * 2 ** ((8 * i) / bands),
    Q: 1.5,
    gain: i % 2 ? 9 : -4,
  }));

function startLfo({ lfo }: Job): Tone.LFO | undefined {
  return lfo && new Tone.LFO(SWEEP.rate, ...LFO_RANGES[lfo]).start();
}

/** The least that any worklet with a biquad's four parameters can cost. */
async function empty(job: Job, context: Tone.BaseContext, feed: Feed, size = 1): Promise<Expectation> {
  const source = `registerProcessor("empty", class extends AudioWorkletProcessor {
    static parameterDescriptors = Array.from({ length: ${4 * size} }, (_, i) => ({ name: "p" + i }));
    process(inputs, outputs) {
      for (let voice = 0; voice < ${size}; voice++) {
        for (let i = 0; i < inputs[voice].length; i++) outputs[voice][i].set(inputs[voice][i]);
      }
      return true;
    }
  });`;
  // Past Tone's wrapper, as ours goes: the wrapper adds work of its own to every block.
  const native: BaseAudioContext = Reflect.get(context.rawContext, "_nativeContext");
  await native.audioWorklet.addModule(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  const lfo = startLfo(job);
  const ports = { numberOfInputs: size, numberOfOutputs: size, outputChannelCount: each(size, () => 2) };
  for (const node of each(job.count / size, () => context.createAudioWorkletNode("empty", ports))) {
    for (let port = 0; port < size; port++) {
      if (!job.silent) feed(node, port);
      Tone.connect(node, context.destination, port);
      lfo?.connect(node.parameters.get(`p${4 * port}`) as AudioParam);
    }
  }
  return job.silent ? "silent" : "unfiltered";
}

function toneFilter({ poles = 4, options }: Job): Tone.Filter {
  const rolloff = ({ 2: -12, 4: -24, 8: -96 } as const)[poles];
  return new Tone.Filter({ frequency: FIXED_HZ, rolloff, type: options?.type ?? "lowpass", Q: options?.Q ?? 1 });
}

const ourOptions = ({ poles = 4, options }: Job) => ({ frequency: FIXED_HZ, rolloff: -6 * poles, ...options });

function play(job: Job, filters: readonly (Tone.Filter | Buttertone.Filter)[], feed: Feed): Expectation {
  const lfo = startLfo(job);
  for (const filter of filters) {
    if (!job.silent) feed(filter);
    if (job.lfo) lfo?.connect(filter[job.lfo]);
    filter.toDestination();
  }
  if (job.silent) return "silent";
  return job.options?.type ? "equalised" : job.lfo === "frequency" || job.lfo === "detune" ? "swept" : "fixed";
}

function bareBiquads(job: Job, context: Tone.BaseContext, feed: Feed): Expectation {
  const lfo = startLfo(job);
  for (let voice = 0; voice < job.count; voice++) {
    const biquads = each((job.poles ?? 4) / 2, () => context.createBiquadFilter());
    for (const { frequency } of biquads) {
      frequency.value = FIXED_HZ;
      lfo?.connect(frequency);
    }
    feed(biquads[0]);
    Tone.connectSeries(...biquads, context.destination);
  }
  return lfo ? "swept" : "fixed";
}

/** `count` modules, each fed with noise. */
function modules(
  expected: Expectation,
  make: (library: typeof Tone | typeof Buttertone, job: Job) => Tone.ToneAudioNode[],
): Patch {
  return async (job, context, feed) => {
    if (job.contender === "empty") return empty(job, context, feed);
    if (job.contender === "ours") await Buttertone.preload();
    for (const chain of each(job.count, () => make(job.contender === "ours" ? Buttertone : Tone, job))) {
      feed(chain[0]);
      Tone.connectSeries(...chain, context.destination);
    }
    return expected;
  };
}

/** Tone's is two Filters, whose cutoffs the knob reaches through tables. One LFO and one pair of tables serve them all. */
const djFilters: Patch = async (job, context, feed) => {
  if (job.contender === "empty") return empty({ ...job, lfo: "frequency" }, context, feed);
  const knob = new Tone.LFO(SWEEP.rate, -0.7, 0.7).start();
  if (job.contender === "ours") {
    await Buttertone.preload();
    for (const filter of each(job.count, () => new Buttertone.DJFilter({ rolloff: -48 }).toDestination())) {
      knob.connect(filter.position);
      feed(filter);
    }
    return "knob";
  }
  const closing = new Tone.WaveShaper((position) => 20000 * (20000 / 60) ** Math.min(position, 0));
  const rising = new Tone.WaveShaper((position) => 20 * (12000 / 20) ** Math.max(position, 0));
  knob.fan(closing, rising);
  for (let i = 0; i < job.count; i++) {
    const [lowpass, highpass] = (["lowpass", "highpass"] as const).map((type) => new Tone.Filter(1000, type, -48));
    closing.connect(lowpass.frequency);
    rising.connect(highpass.frequency);
    feed(lowpass.connect(highpass.toDestination()));
  }
  return "knob";
};

/** As in the manual's recipe, in mono: for each band, a filter and a follower on the voice, and a filter on the carrier. */
const vocoder: Patch = async ({ contender, bands = 20, ...job }, context, feed) => {
  if (contender === "empty") return empty({ ...job, contender, count: 3 * bands }, context, feed);
  if (contender === "ours") await Buttertone.preload();
  const split = new Tone.Split();
  // The delay makes the two unrelated.
  const [voice, carrier] = [new Tone.Gain(), new Tone.Delay(0.01)];
  feed(split.connect(voice, 0).connect(carrier, 1));
  for (let band = 0; band < bands; band++) {
    const options = { type: "bandpass", rolloff: -24, Q: 4, frequency: 100 * 80 ** (band / (bands - 1)) } as const;
    const [ear, mouth] = each(2, () =>
      contender === "ours" ? new Buttertone.Filter({ ...options, channels: 1 }) : new Tone.Filter(options),
    );
    const follower =
      contender === "ours" ? new Buttertone.EnvelopeFollower({ release: 0.03, channels: 1 }) : new Tone.Follower(0.03);
    const level = new Tone.Gain(0).toDestination();
    voice.chain(ear, follower, level.gain);
    carrier.chain(mouth, level);
  }
  return "vocoded";
};

export const PATCHES = {
  async Filter(job, context, feed) {
    if (job.contender === "empty") return empty(job, context, feed);
    if (job.contender === "bare") return bareBiquads(job, context, feed);
    if (job.contender === "tone")
      return play(
        job,
        each(job.count, () => toneFilter(job)),
        feed,
      );
    await Buttertone.preload();
    return play(
      job,
      each(job.count, () => new Buttertone.Filter(ourOptions(job))),
      feed,
    );
  },
  async FilterBank(job, context, feed): Promise<Expectation> {
    if (job.contender === "empty") return empty(job, context, feed, 16);
    if (job.contender !== "ours") return PATCHES.Filter(job, context, feed);
    await Buttertone.preload();
    return play(job, new Buttertone.FilterBank({ size: job.count, ...ourOptions(job) }).voices, feed);
  },
  async PolySynth(job): Promise<Expectation> {
    await holdChord(job);
    return "notes";
  },
  async ModularSynth(job): Promise<Expectation> {
    await playModular(job);
    return job.restrikes ? "sound" : "notes";
  },
  /** An app's whole patch, with no change but its import. */
  async whole({ contender }, { transport }): Promise<Expectation> {
    if (contender === "ours") await Switched.preload();
    const { PolySynth, MonoSynth, Filter, EQ3, FeedbackDelay, LFO, Sequence } =
      contender === "ours" ? (Switched as Pick<typeof Tone, Used>) : Tone;
    const synth = new PolySynth(MonoSynth, { volume: -24, envelope: { release: 0.5 } });
    const filter = new Filter(FIXED_HZ, "lowpass", -24);
    new LFO(SWEEP.rate, SWEEP.low, SWEEP.high).connect(filter.frequency).start();
    synth.chain(filter, new EQ3(3, -2, 1), new FeedbackDelay("8n.", 0.4).toDestination());
    const play = (time: number, chord: string) => synth.triggerAttackRelease(chord.split(" "), "8n", time);
    new Sequence(play, ["C3 G3 E4", "A2 E3 C4", "F2 C3 A3", "G2 D3 B3"], "8n").start(0);
    transport.start(0);
    return "notes";
  },

  EQ3: modules("equalised", ({ EQ3 }) => [new EQ3(9, 3, -6)]),
  ParametricEQ: modules("equalised", (library, job) =>
    "ParametricEQ" in library
      ? [new library.ParametricEQ(bandsOf(job))]
      : bandsOf(job).map((band) => new Tone.Filter(band)),
  ),
  AutoFilter: modules("swept", ({ AutoFilter }) => [
    new AutoFilter(SWEEP.rate, SWEEP.low, Math.log2(SWEEP.high / SWEEP.low)).start(),
  ]),
  Phaser: modules("phased", ({ Phaser }) => [new Phaser()]),
  comb: modules("combed", ({ FeedbackCombFilter }) => [new FeedbackCombFilter(1 / 220, 0.8)]),
  AutoWah: modules("wah", ({ AutoWah }) => [new AutoWah()]),
  limiter: (job, ...rest) =>
    job.contender === "ours"
      ? modules("limited", () => [new Buttertone.PeakLimiter({ ceiling: -18, attack: job.attack })])(job, ...rest)
      : // Tone's turns its output up again, so its level tells nothing.
        modules("unfiltered", () => [new Tone.Limiter(-18)])(job, ...rest),
  DJFilter: djFilters,
  vocoder,
} satisfies Record<Job["patch"], Patch>;
