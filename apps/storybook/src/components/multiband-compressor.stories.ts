import type { Meta } from "@storybook/web-components-vite";
import { MultibandCompressor, type MultibandCompressorOptions } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { effectRig, optionsOf, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import { channels, compressorBand, source } from "../controls/filter-controls.js";
import { storyWithArgs } from "../stage/story.js";
import { playThrough, program } from "../controls/to-code.js";
import { THREE_BAND_CONTROLS } from "./split-controls.js";

export default {
  title: "Components/MultibandCompressor",
  tags: ["autodocs"],
  parameters: {
    docs: {
      description: {
        component:
          "`new MultibandCompressor(options)`: a replacement for `Tone.MultibandCompressor` that is flat while it compresses nothing. `low`, `mid` and `high` are `Tone.Compressor`s.",
      },
    },
  },
} satisfies Meta;

const compressor: Effect<MultibandCompressor, Partial<MultibandCompressorOptions>> = {
  create: (options) => new MultibandCompressor(options),
  curves: (node) => bandCurves(node),
};

export const Playground = storyWithArgs({
  title: "MultibandCompressor",
  blurb:
    "Three compressors on bands that add up flat. Each band's curve shows its compressor's gain, makeup gain included.",
  controls: [
    ...compressorBand("low", "Low", -30, 6),
    ...compressorBand("mid", "Mid", -24, 3),
    ...compressorBand("high", "High", -24, 3),
    ...THREE_BAND_CONTROLS.filter(({ name }) => name !== "channels"),
    channels({ options: ["auto", 1, 2] }),
    source(),
  ],
  takesFiles: true,
  launch: inPage((values) => effectRig(compressor, values)),
  code: (values) =>
    program(
      "MultibandCompressor",
      "compressor",
      optionsOf(compressor, values),
      playThrough("compressor", values.source),
    ),
});
