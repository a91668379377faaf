import type { Meta } from "@storybook/web-components-vite";
import { MultibandCompressor } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { controlsFor } from "../controls/described.js";
import { channels } from "../controls/filter-controls.js";
import { compressor, SPLITS } from "../controls/settings.js";
import { about, effectStory, SPLIT_OPTIONS } from "./pages.js";

export default {
  title: "Components/MultibandCompressor",
  tags: ["autodocs"],
  parameters: about(
    "`new MultibandCompressor(options)`: a replacement for `Tone.MultibandCompressor` that is flat while it compresses nothing. `low`, `mid` and `high` are `Tone.Compressor`s.",
  ),
} satisfies Meta;

const BANDS = { ...compressor("low", -30, 6), ...compressor("mid", -24, 3), ...compressor("high", -24, 3) };

export const Playground = effectStory(MultibandCompressor, {
  title: "MultibandCompressor",
  blurb:
    "Three compressors on bands that add up flat. Each band's curve shows its compressor's gain, makeup gain included.",
  variable: "compressor",
  controls: [
    ...controlsFor(
      "MultibandCompressor",
      { ...BANDS, ...SPLITS, rolloff: -24 },
      { ...SPLIT_OPTIONS, family: "linkwitz-riley" },
    ),
    channels({ options: ["auto", 1, 2] }),
  ],
  effect: { curves: (node) => bandCurves(node) },
});
