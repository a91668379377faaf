/** What a kind of module is made of, and the sockets that many have. */
import type * as Tone from "tone";
import type { Control, Slider } from "../controls/controls.js";

export interface Socket {
  /** The way from the node to the input, output or Signal, with dots; for the node itself, `in` or `out`. */
  name: string;
  label: string;
  /** A Signal's socket has a depth: how far a cable's ±1 moves it. */
  depth?: Slider;
  notes?: boolean;
}

export interface Kind {
  label: string;
  /** What a script calls it. */
  variable: string;
  /** Its class. The keyboard and the sequencer have none. */
  Node?: [name: string, Class: new (options: never) => Tone.ToneAudioNode];
  /** The node's options, or for those two, their own settings. */
  controls: Control[];
  fixed?: object;
  /** The controls that the node takes only when it is made. */
  remakes?: string[];
  starts?: boolean;
  inputs: Socket[];
  outputs: Socket[];
  /** What notes do to it. */
  plays?: "pitch" | "gate" | "mono" | "poly";
  display?: "curve" | "scope";
}

export const IN: Socket = { name: "in", label: "In" };
export const OUT: Socket = { name: "out", label: "Out" };
export const NOTES: Socket = { name: "notes", label: "Notes", notes: true };

export function signal(name: string, label: string, value: number, max: number, unit?: string): Socket {
  const depth = { name: `depth:${name}`, label: `${label} depth`, value, min: -max, max, step: max / 200, unit };
  return { name, label, depth };
}
export const hertz = (name: string, label: string) => signal(name, label, 500, 5000, "Hz");
export const cents = (name: string, label: string, value = 1200) => signal(name, label, value, 7200, "cents");
export const share = (name: string, label: string) => signal(name, label, 1, 1);

/** The Signals of a Filter that lies at `path`. */
export const filterSignals = (path = "", tag = "") => [
  hertz(`${path}frequency`, `Cutoff${tag}`),
  cents(`${path}detune`, `Detune${tag}`),
  signal(`${path}Q`, `Q${tag}`, 4, 20),
  signal(`${path}gain`, `Gain${tag}`, 6, 20, "dB"),
  signal(`${path}drive`, `Drive${tag}`, 12, 40, "dB"),
];
export const morphSignal = (path = "", tag = "") => share(`${path}morph`, `Morph${tag}`);
