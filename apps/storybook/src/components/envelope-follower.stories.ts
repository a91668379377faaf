import type { Meta } from "@storybook/web-components-vite";
import { EnvelopeFollower, Filter } from "buttertone";
import { soundCode } from "../audio/source.js";
import { channels, frequency } from "../controls/filter-controls.js";
import { controlsFor } from "../controls/described.js";
import { FOLLOWER } from "../controls/settings.js";
import { toCode } from "../controls/to-code.js";
import { about, effectStory } from "./pages.js";

export default {
  title: "Components/EnvelopeFollower",
  tags: ["autodocs"],
  parameters: about(
    "`new EnvelopeFollower(options)` turns a sound into its peak level, as a signal from `min` to `max`. Connect it to any Signal, as you would an LFO, or read it with `getValue()`. `attack` and `release` are Signals.",
  ),
} satisfies Meta;

const FILTER = { rolloff: -24, Q: 2 };

/** A follower, and the filter on the same sound whose cutoff it moves. */
class Wah extends EnvelopeFollower {
  readonly filter = new Filter({ ...FILTER, frequency: this.min });
}

export const Playground = effectStory(Wah, {
  title: "EnvelopeFollower",
  blurb: "The level of the sound, as a signal. Here it moves the cutoff of a filter.",
  variable: "follower",
  controls: [
    ...controlsFor("EnvelopeFollower", FOLLOWER),
    frequency({ name: "min", label: "Min", help: "The output in silence", min: 100, value: 200 }),
    frequency({ name: "max", label: "Max", help: "The output at full scale", min: 100, value: 6000 }),
    channels(),
  ],
  effect: {
    wire: (wah, input, output) => void input.fan(wah.filter.connect(output), wah.connect(wah.filter.frequency)),
    curves: ({ filter }) => [{ node: filter }],
  },
  imports: ["Filter"],
  use: (values) => `const filter = new Filter(${toCode(FILTER)}).toDestination();
follower.connect(filter.frequency);
const input = new Tone.Gain().fan(filter, follower);

${soundCode(values.source, "input")}`,
});
