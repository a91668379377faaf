import { expect, onTestFinished, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { AcidBassline } from "../gallery/synths.stories.js";

const WHISTLE = `import * as Tone from "tone";
import { Filter as Ours } from "buttertone";
const filter = new Ours(9000).toDestination();
new Tone.Oscillator({ frequency: 5000, volume: -12 }).connect(filter).start();`;

async function openEditor() {
  const page = await open(AcidBassline);
  await expect.poll(() => page.find("patch-editor").editor).toBeDefined();
  const { editor } = page.find("patch-editor");
  const run = async (text) => {
    editor.text = text;
    await userEvent.click(page.button("Run"));
    await page.stage.player.starting.catch(() => undefined);
  };
  const whistles = () => page.level(4900, 5100) > -20 && page.level(20, 1000) < -80;
  return { ...page, editor, run, whistles, log: () => page.find("[role=log]")?.textContent };
}

test("Play runs the code that is shown, and Reset brings the original back", async () => {
  const page = await openEditor();
  page.editor.text = WHISTLE;
  await expect.poll(() => page.find("bt-response").node, { message: "the original's curve" }).toBeUndefined();
  await page.press();
  await expect.poll(page.whistles).toBe(true);
  expect(page.gainAt(9000)).toBeCloseTo(-3.01, 1);
  const { context } = page.analyser();
  await userEvent.click(page.button("Reset"));
  await expect.poll(() => page.level(40, 200)).toBeGreaterThan(-40);
  expect(page.editor.text).toContain("diode");
  await expect.poll(() => context.state).toBe("closed");
});

test.each([
  [
    "awaits at its top level",
    `await Tone.start();\nawait new Promise((resolve) => setTimeout(resolve, 200));\n${WHISTLE}`,
  ],
  ["imports nothing", "new Tone.Oscillator(5000).connect(new Buttertone.Filter(9000).toDestination()).start();"],
  [
    "uses Tone.Transport",
    "new Tone.Oscillator(5000).connect(Tone.Destination).sync().start(0);\nTone.Transport.start();",
  ],
  ["passes an argument to a timer", "setTimeout((hz) => new Tone.Oscillator(hz).toDestination().start(), 0, 5000);"],
  ["declares nothing", "sine = new Tone.Oscillator(5000);\nwith (sine) toDestination().start();"],
  [
    "imports, and declares nothing",
    'import { Oscillator } from "tone";\nsine = new Oscillator(5000).toDestination().start();',
  ],
  ["has a variable called top", "const top = 5000;\nnew Tone.Oscillator(top).toDestination().start();"],
  [
    "waits for its page",
    'document.addEventListener("DOMContentLoaded", () => {\n  window.onload = () => new Tone.Oscillator(5000).toDestination().start();\n});',
  ],
  [
    "makes its own context",
    `Tone.setContext(new Tone.Context({ sampleRate: 44100 }));
    const filter = new Buttertone.Filter(9000).toDestination();
    const sine = new Tone.Oscillator(5000).connect(filter);
    await Tone.start();
    await filter.ready;
    Tone.getTransport().schedule((time) => sine.start(time), 0);
    Tone.getTransport().start();`,
  ],
  [
    "is a page of HTML",
    `<script src="https://unpkg.com/tone@15/build/Tone.js"></script>
    <script src="buttertone-tone.min.js"></script>
    <script src="buttertone-patches.min.js"></script>
    <script>function play() { if (Tone.Crossover && ButtertonePatches.acid) sine.start(); }</script>
    <body onload="play()"><input id="hz" value="5000">
    <script>const sine = new Tone.Oscillator(Number(hz.value)).toDestination();</script>`,
  ],
  [
    "has loops of every kind",
    `let hz = 0
    outer: for (const step of [1000, 4000]) for (let i = 0; ; i++) if (i < step) hz++; else continue outer
    if (hz) do hz++; while (hz < 0); else for (hz in {});
    while (hz > 5000) hz--
    new Tone.Oscillator(hz).toDestination().start()`,
  ],
  [
    "uses plain Web Audio",
    `import { createFilter } from "buttertone/web-audio";
    const context = new window.AudioContext();
    const sine = new OscillatorNode(context, { frequency: 5000 });
    sine.connect(await createFilter(context, { frequency: 9000 })).connect(context.destination);
    sine.start();`,
  ],
])("a snippet that %s plays through the page, and ends with it", async (_, snippet) => {
  const page = await openEditor();
  await page.run(snippet);
  await expect.poll(() => page.problem() ?? page.level(4900, 5100)).toBeGreaterThan(-20);
  const { context } = page.analyser();
  await page.press();
  await expect.poll(() => context.state).toBe("closed");
});

test("Stop ends a patch's listeners, timers and animation", async () => {
  const page = await openEditor();
  globalThis.calls = 0;
  onTestFinished(() => delete globalThis.calls);
  await page.run(`const count = () => parent.calls++;
    document.addEventListener("click", count);
    window.setInterval(count, 5);
    (function draw() { count(); requestAnimationFrame(draw); })();`);
  await expect.poll(() => globalThis.calls).toBeGreaterThan(10);
  const { frameElement } = page.frame();
  await page.press();
  await expect.poll(() => frameElement.isConnected).toBe(false);
  const { calls } = globalThis;
  await userEvent.click(page.find(".frames"), { delay: 100 });
  expect(globalThis.calls).toBe(calls);
});

test("a patch's elements have a visible place, and Tone's first snippet gets its button", async () => {
  const page = await openEditor();
  await page.run(`document.querySelector("button")?.addEventListener("click", () => new Tone.Oscillator(5000).toDestination().start());
    document.body.append(Object.assign(document.createElement("div"), { style: "height: 200px" }));`);
  await expect.poll(() => page.frame().innerHeight).toBeGreaterThan(240);
  await userEvent.click(page.frame().frameElement, { position: { x: 40, y: 25 } });
  await expect.poll(page.whistles).toBe(true);
});

test("the limiter stays behind whatever a patch does to Tone's destination", async () => {
  const page = await openEditor();
  await page.run("Tone.Destination.chain(new Tone.Gain(50));\nnew Tone.Oscillator(5000).toDestination().start();");
  await expect.poll(() => page.level(4900, 5100)).toBeGreaterThan(-10);
  const samples = new Float32Array(8192);
  page.analyser().getFloatTimeDomainData(samples);
  expect(Math.max(...samples.map(Math.abs))).toBeLessThan(0.8913);
  await expect.poll(() => page.find("limiter-light").textContent).toMatch(/limited by 35\.\d dB/);
});

test("an example that returns an offline render is drawn and can be played", async () => {
  const page = await openEditor();
  await page.run("return Tone.Offline(() => {\n  new Tone.Oscillator(5000).toDestination().start();\n}, 5, 1);");
  await expect.poll(() => page.frame().document.querySelector("canvas")?.ariaLabel).toMatch(/peak of 1.00/);
  page.frame().document.querySelector("button").click();
  await expect.poll(page.whistles).toBe(true);
});

test.each([
  ["await Tone.start(); missing();", /Line 5: missing is not defined/],
  ["const broken = ;", /Line 5: Unexpected token/],
  ["new Ours({ rolloff: -5 });", /Line 5: .*rolloff must be/],
  ['import { Moog } from "buttertone";', /Line 5: “buttertone” has no export named Moog/],
  [
    "for (let i = 0; i < 4; i--) [1, 2].forEach(() => { for (let j = 0; j < 99; j++); });",
    /Line 5: This loop was stopped/,
  ],
  ['const Tune = require("tone");', /Line 5: require is not defined. Use an import/],
  ['import Tune from "tone";', /Line 5: “tone” has no default export. Write: import \* as Tune from "tone";/],
  ['document.getElementById("play").onclick = Tone.start;', /Line 5: .*null.* Paste the page's HTML/],
  ['new Tone.Player("kick.wav").start();', /Line 5: .*not loaded. A sample needs its full address/],
  ['throw new Error("<img src=x>");', /Line 5: <img src=x>/],
  ["setTimeout(() => missing(), 300);", /Line 5: missing is not defined/],
  ["(async () => missing())();", /Line 5: missing is not defined/],
  ["new Promise((resolve) => setTimeout(resolve, 300)).then(() => missing());", /Line 5: missing is not defined/],
])("%s is marked on its line, and the last good version plays on", async (line, message) => {
  const page = await openEditor();
  await page.run(WHISTLE);
  await page.run(`${WHISTLE.replace("5000", "500")}\n${line}`);
  await expect.poll(page.problem).toMatch(message);
  await expect.poll(() => page.find(".cm-lintRange-error")?.closest(".cm-line").textContent).toBe(line);
  await expect.poll(page.whistles).toBe(true);
  await expect.poll(() => page.find(".unheard").textContent).toContain("the last version that worked");
});

test("a fault that comes late brings back the last good version, however often it was run", async () => {
  const page = await openEditor();
  await page.run(WHISTLE);
  const faulty = `${WHISTLE.replace("5000", "500")}\nwindow.fail = () => setTimeout(() => missing());`;
  for (const code of [faulty, faulty, `${faulty} // edited`]) await page.run(code);
  for (const version of [`${faulty} // edited`, faulty]) {
    await expect.poll(() => page.stage.player.run.code).toBe(version);
    page.frame().fail();
  }
  await expect.poll(page.whistles).toBe(true);
  expect(page.problem()).toBe("Line 5: missing is not defined");
  await userEvent.click(page.button("Reset"));
  expect(page.problem()).toBeUndefined();
});

test("a note that Tone refuses as too early is skipped, and its Loop and the others go on", async () => {
  const page = await openEditor();
  await page.run(`const sine = new Tone.Oscillator().toDestination();
    for (const name of "abc") new Tone.Loop((time) => (console.log(name), sine.start(time).stop(time + 0.01)), 0.1).start(0);
    Tone.getTransport().start();`);
  await expect.poll(() => page.log()?.match(/^c\nLine 2: A note was skipped/gm)?.length).toBeGreaterThan(3);
  expect([page.problem(), page.stage.player.playing]).toEqual([undefined, true]);
});

test("a loop that awaits a timer may run for longer than one that does not", async () => {
  const page = await openEditor();
  await page.run(`for (const end = Date.now() + 3500; Date.now() < end; ) await new Promise((go) => setTimeout(go));
    console.log("done");`);
  await expect.poll(() => page.problem() ?? page.log()).toBe("done");
});

test("a missing sample is told with its line, and the rest plays on", async () => {
  const page = await openEditor();
  await page.run(`${WHISTLE}\nnew Tone.Player({ url: "missing.wav", autostart: true });`);
  await expect.poll(page.problem).toMatch(/^Line 5: The sample “missing.wav” could not be loaded/);
  await expect.poll(page.whistles).toBe(true);
});

test("a fault in pasted HTML has the line of the whole text", async () => {
  const page = await openEditor();
  await page.run("<p>\n<script>\nlet a;\n</script>\n<script>\nmissing();\n</script>");
  await expect.poll(page.problem).toBe("Line 6: missing is not defined");
});

test("a plain Web Audio filter is drawn, and values are printed as they are", async () => {
  const page = await openEditor();
  await page.run(`import { createFilter } from "buttertone/web-audio";
    const filter = await createFilter(new AudioContext(), { frequency: 900 });
    const loop = { gains: new Float32Array([NaN]) };
    loop.next = loop;
    console.log({ level: -Infinity, name: "a", none: undefined }, new Tone.Gain(), loop.gains, loop);`);
  await expect.poll(page.log).toMatch(/^{ level: -Infinity, name: "a", none: undefined } Gain \[NaN\] { gains: .*…/);
  await expect.poll(() => page.find("bt-response").node).toBeDefined();
  expect(page.gainAt(900)).toBeCloseTo(-3.01, 1);
});

test("a note with no octave is shown with the line that plays it", async () => {
  const page = await openEditor();
  await page.run(page.editor.text.replace('"C2"', '"C"'));
  await expect.poll(page.problem).toMatch(/^Line 20: /);
});

test("a slider and its number in the code are one value, which Run keeps", async () => {
  const page = await openEditor();
  const slider = (name) => page.find(`[name=${name}]`);
  await page.press();
  slider("Q").focus();
  await userEvent.keyboard("{End}");
  expect(page.editor.text).toContain('family: "diode", Q: 30,');
  await page.run(page.editor.text.replace("bpm: 128", "bpm: 70").replace(", drive: 9", ""));
  expect([slider("Q").ariaValueText, slider("tempo").ariaValueText, slider("drive").disabled]).toEqual([
    "30",
    "70 bpm",
    true,
  ]);
  const { variables, runtime } = page.stage.player.run;
  expect([variables.synth.filter.Q.value, runtime.Tone.getTransport().bpm.value]).toEqual([30, expect.closeTo(70)]);
});

test("sliders that were stored beside edited code are written into it", async () => {
  const code = "const synth = new Buttertone.MonoSynth({ filter: { Q: 2 } });";
  const work = { knobs: { Q: 7, drive: 20, tempo: 128 }, code };
  localStorage["buttertone:patch/acid-bassline"] = JSON.stringify({ version: 1, page: "patch/acid-bassline", work });
  const { editor } = await openEditor();
  expect(editor.text).toBe(`${code.replace("2", "7")}\nsynth.set({ filter: { drive: 20 } });`);
});

test("code with a syntax error is not downloaded", async () => {
  const page = await openEditor();
  page.editor.text = "\nconst broken = ;";
  await userEvent.click(page.button("Download"));
  await expect.poll(page.problem).toBe("The page was not downloaded. Line 2: Unexpected token");
});
