import type { Meta } from "@storybook/web-components-vite";
import { MultibandCompressor } from "buttertone";
import { bandCurves } from "../audio/curves.js";
import { channels } from "../controls/filter-controls.js";
import { compressor } from "../controls/settings.js";
import { about, effectStory, threeBandControls } from "./pages.js";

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
  controls: [...threeBandControls("MultibandCompressor", BANDS), channels({ options: ["auto", 1, 2] })],
  effect: { curves: (node) => bandCurves(node) },
});
