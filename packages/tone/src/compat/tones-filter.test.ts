import * as Tone from "tone";
import { expect, test } from "vitest";
import { render } from "../../test/render.js";
import { outlineOfFilter } from "./tones-filter.js";

test("the outline has every public member of Tone's Filter, and knows its instances", () =>
  render(0.01, () => {
    const outline = outlineOfFilter();
    const members = [...Object.getOwnPropertyNames(Tone.Filter.prototype), ...Object.keys(Tone.Filter.getDefaults())];
    expect(members.filter((name) => !(name in outline.prototype || name in outline.getDefaults()))).toEqual([]);
    const nodes = [new Tone.Filter(), new Tone.BiquadFilter(), new Tone.OnePoleFilter(), new Tone.Phaser(), null];
    expect(nodes.map((node) => node instanceof outline)).toEqual([true, false, false, false, false]);
  }));
