/** The voices that a PolySynth's page and its module choose from. */
import * as Tone from "tone";
import type { Choice, Control, Values } from "./controls.js";
import { amount } from "./filter-controls.js";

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
export function withVoices(controls: Control[]): Control[] {
  const voice: Choice = { name: "voice", label: "Voice", options: Object.keys(VOICES), value: "MonoSynth" };
  const modulation = [
    amount({
      name: "harmonicity",
      label: "Ratio",
      help: "The second oscillator's pitch, as a multiple of the note's",
      min: 0.25,
      max: 8,
      step: 0.25,
      value: 3,
    }),
    amount({ name: "modulationIndex", label: "FM index", max: 40, step: 0.5, value: 10 }),
  ];
  return [
    voice,
    {
      name: "mode",
      label: "Mode",
      help: "Mono and legato play the newest key that is down",
      options: ["poly", "mono", "legato"],
      value: "poly",
    },
    amount({
      name: "portamento",
      label: "Portamento",
      help: "The time of a glide from one note to the next",
      applies: ({ mode }) => mode !== "poly",
      max: 1,
      unit: "s",
      value: 0.08,
    }),
    ...[...controls, ...modulation].map((control) => ({
      ...control,
      applies: (values: Values) => voiceHas(values, control.name) && (control.applies?.(values) ?? true),
    })),
  ];
}
