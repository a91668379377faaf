import { expect, onTestFinished, test } from "vitest";
import { inRoot } from "../../../../tools/build/paths.js";
import { launch } from "../../../../tools/test/browsers.js";
import { serve } from "../../../../tools/test/serve.js";
import { inEachBrowser } from "../../test/page.js";

const KEYBOARD = "<bt-keyboard></bt-keyboard>";
const notes = () => events.flatMap(({ type, on, note }) => (type === "input" && note ? (on ? note : -note) : []));

/** `heard()` lists the MIDI notes that are sounding. */
function withSynth() {
  const fft = new Tone.FFT({ size: 16384, smoothing: 0 });
  globalThis.voice = { volume: -30, oscillator: { type: "sine" }, envelope: { sustain: 1, release: 0.01 } };
  globalThis.plug = (synth) => void (element.instrument = synth.connect(fft).toDestination());
  plug(new Buttertone.PolySynth(Tone.Synth, voice));
  globalThis.heard = () => {
    const levels = fft.getValue();
    const binOf = (note) => Math.round((Tone.mtof(note) * 2 * 16384) / Tone.getContext().sampleRate);
    return Array.from({ length: 60 }, (_, i) => 36 + i).filter((note) => levels[binOf(note)] > -50);
  };
}

test("under the browser's autoplay policy, the first touch is heard, and its note ends", async () => {
  const policy = "--autoplay-policy=document-user-activation-required";
  const [browser, site] = await Promise.all([launch("chromium", policy), serve(inRoot("."))]);
  onTestFinished(() => Promise.all([browser.close(), site.close()]));
  const page = await browser.newPage({ hasTouch: true });
  const states = [];
  page.on("console", (line) => line.type() === "info" && states.at(-1) !== line.text() && states.push(line.text()));
  await page.goto(`${site.url}/packages/ui/test/locked.html`);
  await expect.poll(() => states).toEqual(["suspended, silent"]);
  await page.touchscreen.tap(40, 140);
  await expect.poll(() => states.slice(-2)).toEqual(["running, sounding", "running, silent"]);
});

inEachBrowser((open) => {
  test("a key resumes a context that Safari would call interrupted", async () => {
    const { page, poll } = await open(KEYBOARD, withSynth);
    await page.evaluate(async () => {
      const { rawContext } = Tone.getContext();
      await rawContext.resume();
      await rawContext.suspend();
      const get = () => rawContext.state.replace("suspended", "interrupted");
      Object.defineProperty(Tone.getContext(), "state", { get });
    });
    await page.getByRole("status").click();
    await page.keyboard.down("a");
    await poll("heard()").toEqual([48]);
  });

  test("the mouse slides from key to key, and a tap plays one", async () => {
    const { page, poll, centreOf, fingers } = await open(KEYBOARD, withSynth);
    const [from, to] = await Promise.all(["C♯3", "D♯3"].map((name) => centreOf(`[aria-label='${name}']`)));
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await poll("heard()").toEqual([49]);
    await page.mouse.move(to.x, to.y);
    await poll("heard()").toEqual([51]);
    await page.mouse.up();
    await poll("heard()").toEqual([]);
    await fingers.down(from);
    await fingers.up();
    await poll(notes).toEqual([49, -49, 51, -51, 49, -49]);
  });

  test("several fingers play a chord", async () => {
    const { poll, centreOf, fingers } = await open(KEYBOARD, withSynth);
    await fingers.down(...(await Promise.all(["C♯3", "F♯3", "A♯3"].map((name) => centreOf(`[aria-label='${name}']`)))));
    await poll("heard()").toEqual([49, 54, 58]);
    await fingers.up();
    await poll("heard()").toEqual([]);
  });

  test("computer keys play, but not in a text field or a drop-down", async () => {
    const others = "<select><option>groove</option><option>sawtooth</option></select><input>";
    const { page, poll } = await open(KEYBOARD + others, withSynth);
    await page.locator("input").pressSequentially("sad");
    await page.locator("select").press("s");
    await page.getByText("Click here to play").click();
    await page.keyboard.press("x");
    await page.keyboard.down("s");
    await poll("heard()").toEqual([62]);
    await page.keyboard.press("z");
    await page.keyboard.up("s");
    await poll(notes).toEqual([62, -62]);
    expect(await Promise.all(["select", "input"].map((name) => page.locator(name).inputValue()))).toEqual([
      "sawtooth",
      "sad",
    ]);
  });

  test("it has any range, which Tab, the arrows and Enter reach", async () => {
    const { page, poll } = await open('<bt-keyboard from="A0" to="108"></bt-keyboard>', withSynth);
    expect(await page.locator("[part~=key]").count()).toBe(88);
    for (const key of ["Tab", "Tab", "Tab", "Tab", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await poll(notes).toEqual([22, -22]);
  });

  test("it says so while the keys go to another frame", async () => {
    const { page } = await open(`${KEYBOARD}<iframe title="Other"></iframe>`, withSynth);
    await page.getByRole("status").click();
    await page.getByText(/^The (A key|key left of S) plays C3/).waitFor();
    await page.locator("iframe").click();
    await page.getByText("Click here to play").waitFor();
  });

  test("a held note ends when the instrument is replaced, and when the keyboard is removed", async () => {
    const { page, poll } = await open(KEYBOARD, withSynth);
    await page.getByRole("status").click();
    await page.keyboard.down("a");
    await poll("heard()").toEqual([48]);
    await page.evaluate("plug(new Tone.Synth(voice))");
    await page.keyboard.down("h");
    await poll("heard()").toEqual([57]);
    await page.evaluate("element.remove()");
    await page.keyboard.down("k");
    await poll("heard()").toEqual([]);
    expect(await page.evaluate(notes)).toEqual([48, 57]);
  });

  test("it plays from a MIDI port, with the pedal, until that is unplugged", async () => {
    const { page, poll } = await open(KEYBOARD, withSynth);
    await page.evaluate(`import("/packages/tone/test/midi.js").then(({ Access, Port }) => {
      globalThis.access = new Access();
      globalThis.port = access.plug(new Port());
      navigator.requestMIDIAccess = async () => access;
    })`);
    await page.getByText("Use MIDI").click();
    await page.getByText("MIDI is on").waitFor();
    await page.evaluate(() => port.send([0xb0, 64, 127], [0x90, 60, 127], [0x80, 60, 0], [0x90, 72, 127]));
    await poll("heard()").toEqual([60, 72]);
    await page.evaluate(() => void access.plug(port, "disconnected"));
    await poll("heard()").toEqual([]);
  });
});
