import { html } from "lit";
import type { Instrument } from "../../stage/instrument.js";
import { filterPage, SETTING_CONTROLS, settingsOf } from "../filter-page.js";
import "./sound-desk.js";

export const ownSound: Instrument = {
  ...filterPage,
  controls: [
    ...SETTING_CONTROLS,
    { name: "source", label: "Source", options: ["groove"], value: "groove", minor: true },
  ],
  title: "Your own sound",
  blurb:
    "Filter a file or a recording, and download it as a 32-bit float WAV at its own sample rate and channel count.",
  lead: (values) => html`<sound-desk .settings=${settingsOf(values)}></sound-desk>`,
};
