import type { Meta } from "@storybook/web-components-vite";
import { EnvelopeFollower, Filter, type EnvelopeFollowerOptions } from "buttertone";
import { soundCode } from "../audio/source.js";
import { channels, frequency, source } from "../controls/filter-controls.js";
import { controlsFor } from "../controls/described.js";
import { FOLLOWER } from "../controls/settings.js";
import { program, toCode } from "../controls/to-code.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { storyWithArgs } from "../stage/story.js";
import { about } from "./pages.js";

export default {
  title: "Components/EnvelopeFollower",
  tags: ["autodocs"],
  parameters: about(
    "`new EnvelopeFollower(options)` turns a sound into its peak level, as a signal from `min` to `max`. Connect it to any Signal, as you would an LFO, or read it with `getValue()`. `attack` and `release` are Signals.",
  ),
} satisfies Meta;

const FILTER = { rolloff: -24, Q: 2 };

/** A follower that moves the cutoff of a filter on the same sound. */
function wah(): Effect<EnvelopeFollower, Partial<EnvelopeFollowerOptions>> {
  let filter: Filter;
  return {
    create: (options) => new EnvelopeFollower(options),
    wire(follower, input, output) {
      filter = new Filter({ ...FILTER, frequency: follower.min }).connect(output);
      input.fan(filter, follower.connect(filter.frequency));
      return undefined;
    },
    curves: () => [{ node: filter }],
  };
}

export const Playground = storyWithArgs({
  title: "EnvelopeFollower",
  blurb: "The level of the sound, as a signal. Here it moves the cutoff of a filter.",
  controls: [
    ...controlsFor("EnvelopeFollower", FOLLOWER),
    frequency({ name: "min", label: "Min", help: "The output in silence", min: 100, value: 200 }),
    frequency({ name: "max", label: "Max", help: "The output at full scale", min: 100, value: 6000 }),
    channels(),
    source(),
  ],
  takesFiles: true,
  launch: inPage((values) => effectRig(wah(), values)),
  code: (values) =>
    program(
      "EnvelopeFollower",
      "follower",
      optionsOf(wah(), values),
      `const filter = new Filter(${toCode(FILTER)}).toDestination();
follower.connect(filter.frequency);
const input = new Tone.Gain().fan(filter, follower);

${soundCode(values.source, "input")}`,
      ["Filter"],
    ),
});
