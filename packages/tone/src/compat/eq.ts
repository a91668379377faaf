import {
  EQ3 as ToneEQ3,
  MultibandCompressor as ToneMultibandCompressor,
  MultibandSplit as ToneMultibandSplit,
} from "tone";
import {
  EQ3 as OurEQ3,
  type EQ3Options,
  MultibandCompressor as OurMultibandCompressor,
  type MultibandCompressorOptions,
  MultibandSplit as OurMultibandSplit,
  type MultibandSplitOptions,
} from "../eq/index.js";
import { standIn } from "./stand-in.js";
import type * as Typed from "./types.js";

const TONES_BANDS = { family: "biquad", rolloff: -12 };

export type EQ3 = Typed.EQ3;
/** Tone's EQ3, with the same bands. Its `family` defaults to `"biquad"`. */
export const EQ3: Typed.StandIn<typeof Typed.EQ3, EQ3Options> = /* @__PURE__ */ standIn(
  "EQ3",
  OurEQ3,
  ToneEQ3,
  TONES_BANDS,
);

export type MultibandCompressor = Typed.MultibandCompressor;
/** Tone's MultibandCompressor, with the same bands. Its `family` defaults to `"biquad"`. */
export const MultibandCompressor: Typed.StandIn<typeof Typed.MultibandCompressor, MultibandCompressorOptions> =
  /* @__PURE__ */ standIn("MultibandCompressor", OurMultibandCompressor, ToneMultibandCompressor, TONES_BANDS);

export type MultibandSplit = Typed.MultibandSplit;
/** Tone's MultibandSplit, with the same bands. Its `family` defaults to `"biquad"`. */
export const MultibandSplit: Typed.StandIn<typeof Typed.MultibandSplit, MultibandSplitOptions> =
  /* @__PURE__ */ standIn("MultibandSplit", OurMultibandSplit, ToneMultibandSplit, TONES_BANDS);
