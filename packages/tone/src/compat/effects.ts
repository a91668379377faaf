import { AutoFilter as ToneAutoFilter, AutoWah as ToneAutoWah, Phaser as TonePhaser } from "tone";
import {
  AutoFilter as OurAutoFilter,
  type AutoFilterOptions,
  AutoWah as OurAutoWah,
  type AutoWahOptions,
  Phaser as OurPhaser,
  type PhaserOptions,
} from "../effects/index.js";
import { standIn } from "./stand-in.js";
import type * as Typed from "./types.js";

export type AutoFilter = Typed.AutoFilter;
/** Tone's AutoFilter. Its filter's `family` defaults to `"biquad"`. */
export const AutoFilter: Typed.StandIn<typeof Typed.AutoFilter, AutoFilterOptions> = /* @__PURE__ */ standIn(
  "AutoFilter",
  OurAutoFilter,
  ToneAutoFilter,
  { filter: { family: "biquad" } },
);

export type AutoWah = Typed.AutoWah;
/** Tone's AutoWah. Its filter's `family` defaults to `"biquad"`. */
export const AutoWah: Typed.StandIn<typeof Typed.AutoWah, AutoWahOptions> = /* @__PURE__ */ standIn(
  "AutoWah",
  OurAutoWah,
  ToneAutoWah,
  { filter: { family: "biquad" } },
);

export type Phaser = Typed.Phaser;
/** Tone's Phaser, with `feedback`. */
export const Phaser: Typed.StandIn<typeof Typed.Phaser, PhaserOptions> = /* @__PURE__ */ standIn(
  "Phaser",
  OurPhaser,
  TonePhaser,
  {},
);
