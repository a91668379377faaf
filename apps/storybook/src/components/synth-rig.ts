import type { MonoSynth, PluckSynth, PolySynth } from "buttertone";
import * as Tone from "tone";
import { takeOver } from "../audio/keys.js";
import { fadeAway, smoothTo } from "../audio/smooth.js";
import { nest, type Values } from "../controls/controls.js";
import { inPage } from "../stage/in-page.js";

interface SynthPage<Synth> {
  /** @param lfo - A 4 Hz LFO, whose depth is the value `cutoffModulation`. */
  create(values: Values, lfo: Tone.Gain): Synth;
  /** Schedules the notes that play while nobody does. The synth may be replaced meanwhile. */
  loop(synth: () => Synth): void;
  /** What `set` gets for some changes. Default: all of them. */
  changes?(changes: Values, values: Values): object;
  /** The value that the synth takes only when it is made. */
  fixed?: string;
}

/** A synth that plays a loop, and the page's keyboard. */
export function synthRig<Synth extends MonoSynth | PolySynth | PluckSynth>(page: SynthPage<Synth>) {
  const { create, loop, changes: changesFor = (changes) => nest(changes), fixed = "" } = page;
  return inPage((initial) => {
    let values = initial;
    const depth = new Tone.Gain(Number(values.cutoffModulation ?? 0));
    if ("cutoffModulation" in values) new Tone.LFO(4, -1, 1).connect(depth).start();
    let synth = create(values, depth).toDestination() as Synth;
    let play = takeOver(synth);
    loop(() => synth);
    Tone.getTransport().start();
    return {
      curves: () => [{ node: synth }],
      play: (event) => play(event),
      set({ cutoffModulation, ...changes }) {
        values = { ...values, ...changes };
        if (cutoffModulation !== undefined) smoothTo(depth.gain, Number(cutoffModulation));
        if (!(fixed in changes)) return void (synth as Tone.ToneAudioNode).set(changesFor(changes, values));
        fadeAway(synth);
        synth = create(values, depth).toDestination() as Synth;
        play = takeOver(synth);
      },
      dispose: () => synth.dispose(),
    };
  });
}
