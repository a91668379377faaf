import { render } from "lit";
import { expect, onTestFinished } from "vitest";
import { userEvent } from "vitest/browser";

const FILES = import.meta.glob(["../src/**/*.stories.ts", "!../src/manual/*"]);

/** Every page that plays, as `[name, story]`. */
export async function everyStory() {
  const files = await Promise.all(Object.values(FILES).map((load) => load()));
  return files.flatMap(({ default: { title }, ...stories }) =>
    Object.entries(stories).map(([name, story]) => [`${title}: ${name}`, story]),
  );
}

/** Renders a story as Storybook does. `update` changes its args. */
export async function open(story) {
  const root = document.body.appendChild(document.createElement("main"));
  onTestFinished(() => {
    root.remove();
    localStorage.clear();
  });
  const update = async (args) => {
    render(story.render({ ...story.args, ...args }, { id: "test" }), root);
    await new Promise(requestAnimationFrame);
  };
  await update();
  const stage = root.querySelector("instrument-stage");
  await expect.poll(() => stage.player.run, { interval: 10 }).toBeDefined();
  const find = (selector) => stage.querySelector(selector);

  let tap;
  /** Listens to what the page sends to the loudspeakers. */
  const analyser = () => {
    const { output } = stage.player.run ?? {};
    if (output && tap?.context !== output.context)
      tap = output.connect(new AnalyserNode(output.context, { fftSize: 8192, smoothingTimeConstant: 0 }));
    return output && tap;
  };
  return {
    stage,
    find,
    update,
    analyser,
    /** The same, inside the shadow root of one of the elements. */
    findIn: (tag, selector) => find(tag).shadowRoot.querySelector(selector),
    button: (text) => [...stage.querySelectorAll("button")].find((button) => button.textContent.includes(text)),
    press: () => userEvent.click(find(".play")),
    problem: () => find("[role=alert]")?.textContent,
    /** The window of the patch that is playing. */
    frame: () => find(".frames iframe:not([hidden])")?.contentWindow,
    /** The highest level in dBFS between two frequencies. The analyser reads a full-scale sine as -13.6 dB. */
    level(low = 20, high = 20000) {
      const bins = new Float32Array(4096).fill(-Infinity);
      analyser()?.getFloatFrequencyData(bins);
      const binHz = (tap?.context.sampleRate ?? 48000) / 8192;
      return 13.6 + Math.max(...bins.subarray(low / binHz, high / binHz + 1));
    },
    /** The gain in dB of the plot's first curve. */
    gainAt(hz) {
      const gains = find("bt-response, bt-eq").node.getFrequencyResponse(20000);
      return 20 * Math.log10(gains[Math.round(20000 * Math.sqrt((hz - 20) / 19980))]);
    },
  };
}
