/** What the full `<bt-panel>` of the largest shipped patch costs the main thread. */
import * as patches from "@buttertone/tone/patches";
import { openElementsPage } from "./elements-page.js";
import { ceiling, printTable } from "./race.js";

const [PLAYING_GOAL_MS, RESTING_GOAL_MS] = [4, 0.3];

const sizeOf = ({ modules = {}, cables = {} }) => Object.keys(modules).length + Object.keys(cables).length;

/** Runs in the page. The notes overlap, so that the newest is always on its way through its envelopes. */
const setUp = (patch: object) => `(async () => {
  await Tone.start();
  const synth = new Buttertone.ModularSynth({ ...${JSON.stringify(patch)}, volume: -30 }).toDestination();
  const panel = Object.assign(document.createElement("bt-panel"), { node: synth, full: true });
  const line = new Tone.Sequence((time, note) => synth.triggerAttackRelease(note, "4n", time), ["C3", "G3", "E4", "B4"], "8n");
  line.start(0);
  globalThis.arrange = async (plays, isShown) => {
    Tone.getTransport()[plays ? "start" : "stop"]();
    document.body.replaceChildren(...(isShown ? [panel] : []));
    while (!plays && synth.activeVoices > 0) await new Promise((resolve) => setTimeout(resolve, 100));
  };
})()`;

export async function benchPanel(): Promise<void> {
  const [name, patch] = Object.entries(patches).sort(([, one], [, other]) => sizeOf(other) - sizeOf(one))[0];
  // The window is so high that all of the panel is on screen.
  const page = await openElementsPage(setUp(patch), { width: 1400, height: 2400 });
  const rows = [];
  for (const [label, plays, goal] of [
    ["At rest", false, RESTING_GOAL_MS],
    ["While notes play", true, PLAYING_GOAL_MS],
  ] as const) {
    const { ms, rate } = await page.costOf(`arrange(${plays}, true)`, `arrange(${plays}, false)`);
    rows.push([label, ceiling(ms, goal), String(rate)]);
  }
  await page.close();
  const title = `The full panel of the patch ${name} in Chromium, beyond the synth itself`;
  printTable(title, ["Panel", "ms a frame", "Frames a second"], rows);
}
