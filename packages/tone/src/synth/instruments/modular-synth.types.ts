/** Tests of ModularSynth's types, which the type check runs. Nothing imports this file. */
import type { Signal } from "tone";
import * as patches from "../../ready-made/index.js";
import { ModularSynth, type ModularPatch } from "../index.js";

const synth = new ModularSynth({
  modules: {
    saw: { kind: "oscillator", type: "sawtooth", count: 3, partials: [1, 0.5] },
    sweep: { kind: "envelope", attack: "8n", attackCurve: "sine" },
    wobble: { kind: "lfo", frequency: "8n" },
    filter: { kind: "filter", family: "ladder", rolloff: -24, frequency: "C5", Q: 6 },
  },
  cables: {
    "saw -> filter": 1,
    "filter->output": 1,
    "sweep * velocity*wobble -> filter.detune": 3600,
    "key -> envelope.speed": 1,
    "random -> output.pan": 1,
  },
  envelope: { attack: 0.01, release: 1 },
  mode: "legato",
}).toDestination();

// A module has the members of its kind, in their own units.
synth.modules.filter.Q satisfies Signal<"number">;
synth.modules.filter.frequency.rampTo("C6", 4);
synth.modules.filter.type = "highpass";
synth.envelope.attack satisfies Signal<"time">;
synth.output.pan.value = -1;
synth.cables["saw -> filter"].value = synth.cables["saw->filter"].value;
// @ts-expect-error There is no such module.
void synth.modules.filtre;
// @ts-expect-error An oscillator has no Q.
void synth.modules.saw.Q;
// @ts-expect-error A Signal cannot be replaced.
synth.modules.filter.Q = synth.modules.filter.gain;

// Each mistake in a patch is flagged where it is.
new ModularSynth({
  modules: { saw: { kind: "oscillator" }, filter: { kind: "filter" } },
  cables: {
    // @ts-expect-error There is no such target.
    "saw -> filtre": 1,
    // @ts-expect-error There is no such source.
    "saw * swa -> filter": 1,
    // @ts-expect-error There is no such parameter.
    "saw -> filter.cutoff": 1,
    // @ts-expect-error It is no parameter.
    "saw -> filter.rolloff": 1,
    // @ts-expect-error An oscillator has no input.
    "filter -> saw": 1,
    // @ts-expect-error It has no arrow.
    "saw > filter": 1,
  },
});
// @ts-expect-error There is no such kind.
new ModularSynth({ modules: { saw: { kind: "oscilator" } } });
// @ts-expect-error There is no such type.
new ModularSynth({ modules: { saw: { kind: "oscillator", type: "saw" } } });
// @ts-expect-error There is no such option.
new ModularSynth({ modules: { saw: { kind: "oscillator", Q: 1 } } });
// @ts-expect-error There is no such mode.
new ModularSynth({ modules: { saw: { kind: "oscillator" } }, mode: "duo" });

// A change may be partial, may add, and may remove.
synth.set({ modules: { filter: { type: "highpass" }, hiss: { kind: "noise" } }, cables: { "saw -> filter": null } });
synth.set({ modules: { wobble: null }, envelope: { release: "4n" }, volume: -6 }).set(synth.get());
// @ts-expect-error There is no such type.
synth.set({ modules: { filter: { type: "high" } } });
synth.load({ modules: { hiss: { kind: "noise" } }, cables: { "hiss -> output": 1 } }).modules.hiss.type = "pink";
for (const patch of Object.values(patches)) synth.load(patch).modules.filter.Q?.rampTo(2, 1);
// @ts-expect-error There is no such target.
synth.load({ modules: { hiss: { kind: "noise" } }, cables: { "hiss -> outptu": 1 } });
// @ts-expect-error The new patch has no such module.
synth.load({ modules: { hiss: { kind: "noise" } }, cables: { "saw -> output": 1 } });

// Plain data, in which TypeScript sees only strings, is accepted, and so is parsed JSON.
const plain = {
  version: 1,
  modules: { saw: { kind: "oscillator", type: "sawtooth" }, comb: { kind: "comb", loopDampening: null } },
  cables: { "saw -> comb": 1, "comb -> output": 1, "key -> comb.resonance": 0.1 },
  envelope: { attackCurve: "sine" },
  controls: [{ label: "Ring", option: "modules.comb.resonance" }],
  mode: "legato",
};
new ModularSynth(plain).set(plain).load(plain).modules.saw.detune?.rampTo(10, 1);
new ModularSynth(JSON.parse("{}")).load(JSON.parse("{}")).modules.filter.Q?.rampTo(2, 1);
new ModularSynth(synth.get()).load(synth.get()).modules.filter.Q?.rampTo(2, 1);
new ModularSynth().set({ modules: { saw: { kind: "oscillator" } } }).modules.saw.detune?.rampTo(10, 1);

const declared: ModularPatch = { modules: { saw: { kind: "oscillator" } }, cables: { "saw -> output": 1 } };
const exact = {
  modules: { saw: { kind: "oscillator" } },
  cables: { "saw -> output": 1 },
} as const satisfies ModularPatch;
// @ts-expect-error There is no such option.
void ({ modules: { saw: { kind: "oscillator", Q: 1 } } } satisfies ModularPatch);
new ModularSynth(exact).load(declared).load(exact).modules.saw.frequency satisfies Signal<"frequency">;

// Any synth can be kept where the patch is not known.
[synth, new ModularSynth(plain), new ModularSynth(exact), new ModularSynth()] satisfies ModularSynth[];
