import { html } from "lit";
import * as Tone from "tone";
import type { Sound } from "../../audio/read-sound.js";
import { SAMPLE_RATE } from "../../audio/sample-rate.js";
import { OWN_SOUND_DB } from "../../audio/source.js";
import { effectRig } from "../../stage/effect.js";
import { inPage } from "../../stage/in-page.js";
import type { Instrument } from "../../stage/instrument.js";
import { filterPage, SETTING_CONTROLS, settingsEffect, settingsOf } from "../filter-page.js";
import "./sound-desk.js";

const effect: typeof settingsEffect = {
  ...settingsEffect,
  // A circuit distorts by level, so it gets the sound as loud as it does for the download.
  wire(node, input, output) {
    input.gain.setValueAtTime(Tone.dbToGain(-OWN_SOUND_DB), 0);
    output.gain.setValueAtTime(Tone.dbToGain(OWN_SOUND_DB), 0);
    input.chain(node, output);
  },
};

export const ownSound: Instrument = {
  ...filterPage,
  controls: [
    ...SETTING_CONTROLS,
    { name: "source", label: "Source", options: ["groove"], value: "groove", minor: true },
  ],
  title: "Your own sound",
  blurb:
    "Filter a file or a recording, and download it as a 32-bit float WAV at its own sample rate and channel count.",
  state: { sampleRate: SAMPLE_RATE },
  launch: inPage((values) => effectRig(effect, values)),
  lead(values, stage) {
    // A filter's curve depends on its rate, so the page starts afresh at that of the file.
    const follow = ({ detail: { buffer } }: CustomEvent<Sound>) => {
      stage.adjust({ sampleRate: buffer.sampleRate });
      if (buffer.sampleRate !== values.sampleRate) stage.restart();
    };
    return html`<sound-desk .settings=${settingsOf(values)} @sound=${follow}></sound-desk>`;
  },
};
