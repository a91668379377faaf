/** Which of a filter's options matter, given its type and family. */
import type { Control, Values } from "./controls.js";
import { attenuation, drive, gain, resonance, ripple, rolloff, shelfQ } from "./filter-controls.js";

const matters = (control: Control) => (kind: object) => control.applies?.(kind as Values) ?? true;

export const [hasGain, hasQ, hasShelfQ] = [gain(), resonance(), shelfQ()].map(matters);
export const [hasRipple, hasAttenuation, isCircuit] = [ripple(), attenuation(), drive()].map(matters);
export const isBand = ({ type }: { type: unknown }) => /bandpass|notch|peaking/.test(String(type));

/** The rolloff that a filter really has when it is asked for one. */
export const rolloffOf = (kind: object, asked: number) => Number(rolloff().inEffect?.({ ...kind, rolloff: asked }));
