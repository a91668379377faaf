/** The voices that a PolySynth's page and its module choose from. */
import * as Tone from "tone";
import type { Choice, Control, Values } from "./controls.js";
import { controlsFor, type Settings } from "./described.js";

const { MonoSynth, Synth, FMSynth, AMSynth, DuoSynth, MembraneSynth, MetalSynth } = Tone;
const VOICES = { MonoSynth, Synth, FMSynth, AMSynth, DuoSynth, MembraneSynth, MetalSynth };
const OF_ANY_VOICE = ["maxPolyphony", "mode", "portamento"];
const FOR_A_FILTER = ["keyTracking", "velocityToCutoff", "cutoffModulation"];

/** All of them are played alike, so a MonoSynth's type stands for any. */
export const voiceOf = ({ voice }: Values) => VOICES[voice as "MonoSynth"];

/** Whether the voice among some values has an option, which may lie inside another. */
export function voiceHas(values: Values, name: string): boolean {
  const [option] = name.split(".");
  return (
    OF_ANY_VOICE.includes(option) ||
    (FOR_A_FILTER.includes(option) ? "filter" : option) in voiceOf(values).getDefaults()
  );
}

/** The choice of voice and mode, and then controls that apply only while the voice has their options. */
export function voiceControls(shown: Settings, minor?: Settings, more: Control[] = []): Control[] {
  const voice: Choice = { name: "voice", label: "Voice", options: Object.keys(VOICES), value: "MonoSynth" };
  const settings = { mode: "poly", portamento: 0.08, ...shown, harmonicity: 3, modulationIndex: 10 };
  const controls = [...controlsFor("PolySynth", settings, minor), ...more].map((control) => ({
    ...control,
    applies: (values: Values) => voiceHas(values, control.name) && (control.applies?.(values) ?? true),
  }));
  return [voice, ...controls];
}
