/** Renders code offline, in a patch's frame. */
import { PatchFrame } from "../src/editor/patch-frame.js";
import { PatchRun } from "../src/editor/patch-run.js";

/** Tone's noise comes from Math.random, which each window has its own of. */
export function seed(window) {
  let state = 1;
  window.Math.random = () => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32;
}

/** @param act - Is given the run and its window before the render. Returns the two channels. */
export async function renderCode(code, seconds, { page = { knobs: [] }, act } = {}) {
  const parent = document.body.appendChild(document.createElement("div"));
  const frame = new PatchFrame(parent);
  const faults = [];
  const run = new PatchRun(page, frame, code, { fail: (fault) => faults.push(fault), print() {}, redraw() {} });
  try {
    await frame.loaded;
    const window = parent.firstChild.contentWindow;
    seed(window);
    await run.start(seconds);
    act?.(run, window);
    const buffer = await run.runtime.Tone.getContext().render();
    if (faults.length > 0) throw new Error(faults[0].message);
    return [0, 1].map((channel) => Float32Array.from(buffer.getChannelData(channel)));
  } finally {
    parent.remove();
  }
}

export const rms = (samples) => Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
