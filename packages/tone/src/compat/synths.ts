import { MonoSynth as ToneMonoSynth, PluckSynth as TonePluckSynth, PolySynth as TonePolySynth, type Synth } from "tone";
import {
  MonoSynth as OurMonoSynth,
  PluckSynth as OurPluckSynth,
  PolySynth as OurPolySynth,
  type MonoSynthOptions,
  type PluckSynthOptions,
} from "../synth/index.js";
import { standIn } from "./stand-in.js";
import type * as Typed from "./types.js";

export type MonoSynth = Typed.MonoSynth;
/** Tone's MonoSynth. Its filter's `family` defaults to `"biquad"`. */
export const MonoSynth: Typed.StandIn<typeof Typed.MonoSynth, MonoSynthOptions> = /* @__PURE__ */ standIn(
  "MonoSynth",
  OurMonoSynth,
  ToneMonoSynth,
  { filter: { family: "biquad" } },
);

export type PluckSynth = Typed.PluckSynth;
/** Tone's PluckSynth, in tune, and with `loopDampening`. */
export const PluckSynth: Typed.StandIn<typeof Typed.PluckSynth, PluckSynthOptions> = /* @__PURE__ */ standIn(
  "PluckSynth",
  OurPluckSynth,
  TonePluckSynth,
);

export type PolySynth<Voice extends Typed.Monophonic = Synth> = Typed.PolySynth<Voice>;
/** Tone's PolySynth, which drops no notes. Its MonoSynth voices have Tone's sound. */
export const PolySynth: Typed.PolySynthClass = /* @__PURE__ */ standIn(
  "PolySynth",
  class extends OurPolySynth {
    static override get _monoSynth() {
      return MonoSynth;
    }
  },
  TonePolySynth,
);
