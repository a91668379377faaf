/** Measurements of Chromium itself, on which choices in the nodes rest. */
import { execFileSync } from "node:child_process";
import { inRoot } from "../build/paths.js";
import { launch } from "../test/browsers.js";
import { serve } from "../test/serve.js";
import { printTable, ratio } from "./race.js";

/**
 * Runs in the page. A ramp that tells the time goes through a candidate, while the page stalls for 50 ms five
 * times a second. A worklet counts the blocks in which the ramp did not advance as it should.
 */
const THROUGH = `async (size) => {
  const context = new AudioContext({ sampleRate: 48000 });
  const meter = \`registerProcessor("meter", class extends AudioWorkletProcessor {
    last = 0; blocks = 0; broken = 0; delay = 1;
    process([[direct], [via]]) {
      if (direct?.[0] > 0.5 && via) {
        if (Math.abs(via[0] - this.last - 128 / sampleRate) > 1e-4) this.broken++;
        else this.delay = Math.min(this.delay, direct[0] - via[0]);
        if (++this.blocks === 1000) this.port.postMessage([1000 * this.delay, this.broken / 10]);
      }
      this.last = via?.[0];
      return true;
    }
  })\`;
  await context.audioWorklet.addModule(URL.createObjectURL(new Blob([meter], { type: "text/javascript" })));
  const ramp = new ConstantSourceNode(context, { offset: 0 });
  ramp.offset.setValueAtTime(0, context.currentTime).linearRampToValueAtTime(60, context.currentTime + 60);
  const node = size ? context.createScriptProcessor(size, 1, 1) : new BiquadFilterNode(context, { type: "peaking" });
  node.onaudioprocess = (event) => event.outputBuffer.copyToChannel(event.inputBuffer.getChannelData(0), 0);
  const probe = new AudioWorkletNode(context, "meter", { numberOfInputs: 2 });
  ramp.connect(probe).connect(context.destination);
  ramp.connect(node).connect(probe, 0, 1);
  ramp.start();
  const stalls = setInterval(() => { for (const end = performance.now() + 50; performance.now() < end; ); }, 200);
  const { data } = await new Promise((resolve) => (probe.port.onmessage = resolve));
  clearInterval(stalls);
  await context.close();
  return data;
}`;

const RENDER = `(page, library) =>
  page.Tone.Offline(() => void new page.Tone.Oscillator().connect(new page[library].Filter().toDestination()).start(), 60, 2, 48000)`;

/** Runs in the page: loads the two scripts into a window. */
export const LOAD = `async (page) => {
  for (const src of ["/node_modules/tone/build/Tone.js", "/dist/buttertone.min.js"]) {
    await new Promise((onload) => page.document.head.append(Object.assign(page.document.createElement("script"), { src, onload })));
  }
  return page;
}`;

const WAYS = {
  "Tone.Filter": `await render(window, "Tone")`,
  Filter: `await render(window, "Buttertone")`,
};

export async function inPage<T>(
  body: (evaluate: (code: string) => Promise<number[]>, megabytes: () => Promise<number>) => Promise<T>,
) {
  const [site, browser] = await Promise.all([serve(inRoot(".")), launch("chromium")]);
  try {
    const [page, session] = await Promise.all([browser.newPage(), browser.newBrowserCDPSession()]);
    await page.goto(`${site.url}/tools/bench/blank.html`);
    await page.mouse.click(1, 1);
    const megabytes = async () => {
      const { processInfo } = await session.send("SystemInfo.getProcessInfo");
      const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
      const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" }).trim().split(/\s+/);
      return Math.max(...sizes.map(Number)) / 1024;
    };
    return await body((code) => page.evaluate(code), megabytes);
  } finally {
    await browser.close();
    site.close();
  }
}

/** What could play where no worklet loads. */
export async function benchFallbacks(): Promise<void> {
  const rows = [];
  for (const size of [0, 256, 512, 4096]) {
    const figures = await inPage((evaluate) => evaluate(`(${THROUGH})(${size})`));
    rows.push([size ? `ScriptProcessorNode, ${size}` : "BiquadFilterNode", ...figures.map((x) => x.toFixed(1))]);
  }
  printTable("Fallbacks, on a page that stalls", ["Node", "Delay, ms", "Broken blocks, %"], rows);
}

export async function benchMemory(): Promise<void> {
  const rows = [];
  for (const [name, step] of Object.entries(WAYS)) {
    const growth = await inPage(async (evaluate, megabytes) => {
      await evaluate(`(${LOAD})(window).then(() => [])`);
      const before = await megabytes();
      await evaluate(`(async (render) => {
        for (let i = 0; i < 10; i++) { ${step}; }
        for (let i = 0; i < 4; i++) await new Promise((resolve) => setTimeout(resolve, 300, gc()));
      })(${RENDER})`);
      return (await megabytes()) - before;
    });
    rows.push([name, growth.toFixed(0)]);
  }
  printTable("Memory kept after 10 offline renders of 60 s", ["Through", "MB"], rows);
}

/** Runs in the page: the milliseconds that each of a thousand short renders takes. */
const MANY_RENDERS = `async ({ PolySynth, Filter, FeedbackCombFilter }) => {
  const times = [];
  for (let i = 0; i < 1000; i++) {
    const start = performance.now();
    await Tone.Offline(() => {
      const synth = new PolySynth(Tone.MonoSynth).triggerAttackRelease([220, 330, 440, 550], 0.5, 0);
      synth.chain(new Filter(800, "lowpass", -24), new FeedbackCombFilter(0.01).toDestination());
    }, 1, 2, 48000);
    times.push(performance.now() - start);
  }
  return times;
}`;

export async function benchManyRenders(): Promise<void> {
  const [times, kept] = await inPage(async (evaluate, megabytes) => {
    await evaluate(`(${LOAD})(window).then(() => [])`);
    const before = await megabytes();
    return [await evaluate(`(${MANY_RENDERS})(Buttertone)`), (await megabytes()) - before] as const;
  });
  // The median of the nine that end there.
  const at = (count: number) => times.slice(count - 9, count).sort((a, b) => a - b)[4];
  const rows = [10, 100, 1000].map((count) => [String(count), at(count).toFixed(0), ratio(at(10) / at(count), 0.5)]);
  printTable(`Short offline renders, which leave ${kept.toFixed(0)} MB`, ["Render", "ms", "Tenth / this"], rows);
}
