import { render } from "lit";
import { onTestFinished } from "vitest";
import { userEvent } from "vitest/browser";
import { HZ } from "../src/audio/curves.js";

/** Renders a story as Storybook does. `update` changes its args. */
export async function open(story) {
  const root = document.body.appendChild(document.createElement("main"));
  onTestFinished(() => {
    root.remove();
    for (const storage of [localStorage, sessionStorage]) storage.clear();
  });
  const update = async (args) => {
    render(story.render({ ...story.args, ...args }, { id: "test" }), root);
    await new Promise(requestAnimationFrame);
  };
  await update();
  const stage = root.querySelector("instrument-stage");
  const find = (selector) => stage.querySelector(selector);
  return {
    stage,
    find,
    update,
    button: (text) => [...stage.querySelectorAll("button")].find((button) => button.textContent.includes(text)),
    press: () => userEvent.click(find(".play")),
    problem: () => find("[role=alert]")?.textContent,
    /** The highest level that the plot shows between two frequencies. */
    level: (low = 0, high = Infinity) =>
      Math.max(...(stage.player.spectrum() ?? []).filter((_, i) => HZ[i] >= low && HZ[i] <= high)),
  };
}
