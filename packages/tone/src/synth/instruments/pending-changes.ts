import { AmplitudeEnvelope, FrequencyEnvelope, OmniOscillator, type ToneAudioNode } from "tone";
import { whenPlayed } from "../../signal/audio-timer.js";

type Changes = Record<string, unknown>;

/** The options that Tone reads when a note is triggered, and not while it sounds. */
const OF_SYNTH = ["portamento", "keyTracking", "velocityToCutoff"];
const OF_ENVELOPE = ["attack", "decay", "sustain", "release", "attackCurve", "decayCurve", "releaseCurve"];

/** Changes to a synth's Tone parts that are due at a later time. Those parts cannot schedule one themselves. */
export class PendingChanges {
  /** In order of time. */
  private list: { changes: Changes; time: number }[] = [];

  constructor(
    private readonly synth: ToneAudioNode,
    private readonly apply: (changes: Changes) => void,
  ) {}

  /** Throws if a part would refuse its options. */
  check(changes: Changes): void {
    const { context } = this.synth;
    const parts = { oscillator: OmniOscillator, envelope: AmplitudeEnvelope, filterEnvelope: FrequencyEnvelope };
    for (const [name, Part] of Object.entries(parts)) {
      if (!changes[name]) continue;
      const trial: ToneAudioNode = new (Part as typeof AmplitudeEnvelope)({ context });
      try {
        trial.set(changes[name]);
      } finally {
        trial.dispose();
      }
    }
  }

  add({ oscillator, ...changes }: Changes, time: number): void {
    const { synth } = this;
    const { context } = synth;
    // A waveform is heard as soon as it is set, while all else is scheduled a look-ahead later.
    if (oscillator) whenPlayed(context, time, () => synth.disposed || this.apply({ oscillator }));
    const entry = { changes, time };
    this.list = [...this.list, entry].sort((a, b) => a.time - b.time);
    context.setTimeout(() => {
      this.list = this.list.filter((other) => other !== entry);
      if (!synth.disposed) this.apply(changes);
    }, time - synth.now());
  }

  /** Schedules a part of a note with the options that will hold at its time. */
  during(time: number, schedule: () => void): void {
    const undo: (() => void)[] = [];
    const borrow = (part: object, changes: unknown, names: string[]) => {
      for (const [name, value] of Object.entries(changes ?? {})) {
        if (!names.includes(name)) continue;
        const before: unknown = Reflect.get(part, name);
        undo.unshift(() => Reflect.set(part, name, before));
        Reflect.set(part, name, value);
      }
    };
    for (const { changes } of this.list.filter((entry) => entry.time <= time)) {
      borrow(this.synth, changes, OF_SYNTH);
      for (const name of ["envelope", "filterEnvelope"])
        borrow(Reflect.get(this.synth, name), changes[name], OF_ENVELOPE);
    }
    try {
      schedule();
    } finally {
      for (const step of undo) step();
    }
  }
}
