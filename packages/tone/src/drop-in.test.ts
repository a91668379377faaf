import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { publicMembers } from "../test/nodes.js";
import { render } from "../test/render.js";
import * as Buttertone from "./index.js";

/** What a program may rely on about a member. A comb's `resonance` has Tone's range, and as much again below 0. */
function kindOf(member) {
  if (member instanceof Tone.Signal) return `Signal of ${member.units}`;
  if (member instanceof Tone.Param) return `Param of ${member.units.replace("audioRange", "normalRange")}`;
  return member instanceof Tone.ToneAudioNode ? "node" : typeof member;
}

/** Protected or private in Tone's types, though they have no underscore. */
const HIDDEN = [
  "effectSend",
  "effectReturn",
  "connectEffect",
  "connectEffectLeft",
  "connectEffectRight",
  "voice",
  "onReady",
  "onprocessorerror",
  "workletOptions",
];

const plain = (options, replacer) => JSON.parse(JSON.stringify(options, replacer));

describe.each([
  ["Filter", ["A4", "notch", -48]],
  ["BiquadFilter", ["A4", "notch"]],
  ["OnePoleFilter", ["A4", "highpass"]],
  ["FeedbackCombFilter", ["16n", 0.75]],
  ["LowpassCombFilter", [0.25, 0.75, "A6"]],
  ["AutoFilter", ["8n", "C3", 4]],
  ["Phaser", ["2n", 2, "A4"]],
  ["AutoWah", ["G2", 5, 0]],
  ["MultibandCompressor", [{ lowFrequency: 200, low: { threshold: -12 } }]],
  ["MultibandSplit", [250, "C7"]],
  ["EQ3", [-3, 2, -Infinity]],
  ["MonoSynth", [{ detune: 7, portamento: 0.1, filter: { Q: 4 }, filterEnvelope: { octaves: 2 } }]],
  ["PluckSynth", [{ attackNoise: 2, dampening: "A6", resonance: 0.9, release: "4n", volume: -3 }]],
  ["PolySynth", [Tone.Synth, { detune: 7, volume: -3, oscillator: { type: "fmsine3" }, envelope: { attack: "8n" } }]],
])("%s against Tone's", (name, args) => {
  test("has every public member, of the same kind", () =>
    render(0.01, () => {
      const [ours, theirs] = [new Buttertone[name](), new Tone[name]()];
      const members = publicMembers(theirs).filter((member) => !HIDDEN.includes(member));
      const kinds = (node) => members.map((member) => [member, member in node && kindOf(node[member])]);
      expect(members.length).toBeGreaterThan(20);
      expect(kinds(ours)).toEqual(kinds(theirs));
      expect([ours.name, ours.numberOfInputs, ours.numberOfOutputs]).toEqual([
        theirs.name,
        theirs.numberOfInputs,
        theirs.numberOfOutputs,
      ]);
    }));

  test.each([
    ["defaults", []],
    ["constructor arguments", args],
  ])("has the same %s, and takes Tone's get()", (_, given) =>
    render(0.01, () => {
      const theirs = new Tone[name](...given).get();
      // Tone reports the cutoff that an envelope drives as 0, and we report its resting value.
      const expected = plain(theirs, (key, value) =>
        key === "frequency" && name === "MonoSynth" && value === 0 ? undefined : value,
      );
      expect(plain(new Buttertone[name](...given).get())).toMatchObject(expected);
      expect(plain(new Buttertone[name]().set(theirs).get())).toMatchObject(plain(theirs));
    }),
  );
});
