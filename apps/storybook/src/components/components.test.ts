import * as Buttertone from "buttertone";
import * as Tone from "tone";
import { expect, test } from "vitest";

const files = Object.values(import.meta.glob("./*.stories.ts", { eager: true }));
// A ModularSynth has no fixed list of options, and has the Synth page in place of a story here.
const NODES = Object.keys(Buttertone).filter(
  (name) => name !== "ModularSynth" && Buttertone[name].prototype instanceof Tone.ToneAudioNode,
);

/** Lists, classes and callbacks, which a control cannot hold; the lists and the voice's options are set through other controls. */
const INDIRECT = ["context", "onsilence", "voices", "frequencies", "bands", "voice", "options"];

test.each(NODES)("%s has a story with a docs page, and a control for every option", (name) => {
  const { default: meta, Playground } = files.find((file) => file.default.title === `Components/${name}`);
  expect(meta.tags).toContain("autodocs");
  const { filter = {}, ...defaults } = Buttertone[name].getDefaults();
  const inner = Object.keys(filter).filter((option) => option !== "frequency");
  const options = [...Object.keys(defaults), ...inner.map((option) => `filter_${option}`)];
  const controlled = Object.keys(Playground.argTypes).flatMap((arg) => [arg, arg.split("_")[0]]);
  expect(Playground.args.channels).toBe(defaults.channels);
  expect(options.filter((option) => !controlled.includes(option) && !INDIRECT.includes(option))).toEqual([]);
});
