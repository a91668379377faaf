import type { Meta } from "@storybook/web-components-vite";
import { story } from "../stage/story.js";
import * as mixing from "./mixing-pages.js";
import * as streams from "./stream-pages.js";
import * as synths from "./synth-pages.js";

export default { title: "Patches" } satisfies Meta;

export const AcidBassline = story(synths.acidBassline);
export const Wobble = story(synths.wobble);
export const PolyPad = story(synths.polyPad);
export const FilterFM = story(synths.filterFM);
export const DJSweep = story(mixing.djSweep);
export const KillEQ = story(mixing.killEQ);
export const Vowels = story(mixing.vowels);
export const Vocoder = story(mixing.vocoder);
export const XYPad = story(streams.xyPad);
export const MIDIKnob = story(streams.midiKnob);
export const Wind = story(streams.wind);
