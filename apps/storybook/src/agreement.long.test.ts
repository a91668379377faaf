// After any series of edits, a page's curve, controls, code, link and saved file are the same filter.
import * as Buttertone from "buttertone";
import fc from "fast-check";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { download, move } from "../test/edits.js";
import { open } from "../test/page.js";
import { frequenciesOf } from "./audio/curves.js";
import { wavHeader } from "./audio/wav.js";
import { Playground as FilterBank } from "./components/filter-bank.stories.js";
import { Designer, YourOwnSound } from "./lab/lab.stories.js";

const COMPONENTS = Object.values(import.meta.glob("./components/*.stories.ts", { eager: true })).filter(
  // These two have no frequency response. The walk compares their code with their sound.
  (file) => !/PeakLimiter|EnvelopeFollower/.test(file.default.title),
);
const POINTS = 48;
const HZ = frequenciesOf(POINTS);
const KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "+", "-"];

const SHARE = fc.nat(20).map((twentieths) => twentieths / 20);
const seriesOf = (count) =>
  fc.sample(fc.array(fc.tuple(fc.nat(999), SHARE), { minLength: 8, maxLength: 8 }), {
    seed: 43,
    numRuns: count,
    unbiased: true,
  });

/** Each edit moves a control, or else presses a key on a handle and scrolls over it. */
async function edit(page, series) {
  const controls = page.stage.instrument.controls.filter(({ minor }) => !minor);
  for (const [pick, share] of series) {
    const control = controls[pick % (controls.length + 3)];
    const handle = page.find("bt-response, bt-eq").shadowRoot.querySelector("[role=slider]");
    if (control) await move(page, control, share);
    else {
      handle?.dispatchEvent(new KeyboardEvent("keydown", { key: KEYS[pick % KEYS.length] }));
      handle?.dispatchEvent(new WheelEvent("wheel", { deltaY: share - 0.7 }));
    }
    await page.stage.updateComplete;
  }
}

const inDecibels = (gains) => Array.from(gains, (gain) => Math.max(-60, 20 * Math.log10(gain)));
const gainsOf = (node) => inDecibels(node.getFrequencyResponse(POINTS));
const curveOf = (page) => gainsOf(page.find("bt-response, bt-eq").node);

function expectSame(got, curve, what, tolerance = 0.01) {
  expect(Math.max(...got.map((gain, i) => Math.abs(gain - curve[i]))), what).toBeLessThan(tolerance);
}

/** The curve of the first node that some code makes. */
function curveOfCode(code) {
  const [statement, name] = code.match(/^const (\w+) = new .*?\);$/ms);
  const make = new Function("Tone", ...Object.keys(Buttertone), `${statement} return ${name};`);
  const context = new Tone.OfflineContext(2, 0.01, 48000);
  const outer = Tone.getContext();
  Tone.setContext(context);
  try {
    const node = make(Tone, ...Object.values(Buttertone));
    const curve = gainsOf(node instanceof Buttertone.FilterBank ? node.voices[0] : node);
    node.dispose();
    return curve;
  } finally {
    Tone.setContext(outer);
  }
}

/** The magnitude of a polynomial in 1/z, at a share of the sample rate. */
function magnitude(coefficients, share) {
  const sum = (wave) => coefficients.reduce((total, x, n) => total + x * wave(2 * Math.PI * share * n), 0);
  return Math.hypot(sum(Math.cos), sum(Math.sin));
}

function expectRolloffAsShown(page, code) {
  const shown = page.find("input[name$=rolloff]:enabled")?.ariaValueText;
  if (shown) expect(code).toContain(`rolloff: ${parseInt(shown.replace("−", "-"))},`);
}

test.each(COMPONENTS.map((file) => [file.default.title, file.Playground]))("%s: its code", async (_, story) => {
  const page = await open(story);
  for (const series of seriesOf(6)) {
    await edit(page, series);
    const { code } = page.find("code-block");
    expectSame(curveOfCode(code), curveOf(page), code);
    expectRolloffAsShown(page, code);
  }
});

test("the Designer: its code, its sections at the rate that they name, its link and its stored form", async () => {
  const page = await open(Designer);
  const { keeping } = page.find("kept-work").keeper;
  const expectSameLink = (values) => {
    const link = page.find(".share input").value;
    page.find("kept-work").keeper.replace(values, "a test");
    return page.stage.updateComplete.then(() => expect(page.find(".share input").value).toBe(link));
  };
  for (const series of seriesOf(60)) {
    await edit(page, series);
    const [curve, [{ code }, , sections]] = [curveOf(page), page.stage.querySelectorAll("code-block")];
    expectSame(curveOfCode(code), curve, code);

    const rate = 1000 * Number(sections.heading.match(/(\d+) kHz/)[1]);
    const rows = JSON.parse(sections.code.replace(/,\s*]$/, "]"));
    const gainAt = (hz) =>
      rows.reduce(
        (gain, row) => (gain * magnitude(row.slice(0, 3), hz / rate)) / magnitude(row.slice(3), hz / rate),
        1,
      );
    expectSame(inDecibels(HZ.map(gainAt)), curve, `the sections of ${code}`, 0.1);

    const linked = keeping.link.read(new URL(page.find(".share input").value).searchParams.get("design"));
    const stored = keeping.read(JSON.parse(localStorage.getItem("buttertone:designer")).work);
    for (const values of [linked, stored]) {
      await expectSameLink(values);
      expectSame(curveOf(page), curve, `the link and the stored form of ${code}`);
    }
  }
});

test.each([16000, 44100])("Your own sound: the file that it saves at %i Hz", async (rate) => {
  const page = await open(YourOwnSound);
  // So quiet that a circuit does not distort it.
  const impulse = Float32Array.from({ length: 4 * rate }, (_, i) => (i === 0 ? 1e-5 : 0));
  await page.find("sound-desk").take(new File([wavHeader(1, rate, impulse.length), impulse], "impulse.wav"));
  await expect.poll(() => page.problem() ?? page.find("bt-response").node?.context.sampleRate).toBe(rate);
  for (const series of seriesOf(8)) {
    await edit(page, series);
    const saved = new Float32Array((await download(page)).bytes.slice(58));
    const gains = HZ.filter((hz) => hz < 0.4 * rate).map((hz) => 1e5 * magnitude(saved, hz / rate));
    expectSame(inDecibels(gains), curveOf(page), JSON.stringify(page.stage.player.values), 0.5);
  }
});

test("no voice of the FilterBank is above 20 kHz", async () => {
  const page = await open(FilterBank);
  await page.update({ size: 16 });
  const top = page.stage.player.run.rig.curves().at(-1).node.frequency.value;
  expect([top, page.find("[name=spacing]").ariaValueText]).toEqual([Math.round(220 * 2 ** (75 / 12)), "5 semitones"]);
  expect(page.find("code-block").code).toContain(`frequency: ${top} }`);
});
