import { ModularSynth } from "@buttertone/tone";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { made, part, press, show } from "../../test/in-page.js";

const TIMES = { attack: 0.1, decay: 0.2, sustain: 0.4, release: 0.15 };
const HELD = 0.4;

/** How far the drawn curve is from a render at worst. The handles mark where each stage ends. */
async function worstGap(node, option, samples, rate, { attack, decay, release }) {
  const { element } = await show("<bt-envelope></bt-envelope>", { node, option });
  const ends = [...element.shadowRoot.querySelectorAll("[part=handle]")].map(
    ({ style }) => parseFloat(style.left) / 100,
  );
  const edges = [0, ...ends];
  const times = [0, attack, attack + decay, HELD, HELD + release];
  const numbers = part(element, "curve").getAttribute("d").split("L")[1].split(" ").map(Number);
  const gaps = numbers.flatMap((x, i) => {
    const stage = edges.findIndex((edge, k) => x > edge + 1e-3 && x < edges[k + 1] - 1e-3);
    if (i % 2 === 1 || stage < 0) return [];
    const time =
      times[stage] + ((times[stage + 1] - times[stage]) * (x - edges[stage])) / (edges[stage + 1] - edges[stage]);
    return Math.abs(samples[Math.round(time * rate)] - (1 - numbers[i + 1]));
  });
  expect(gaps.length).toBeGreaterThan(350);
  return Math.max(...gaps);
}

test("it draws what one of Tone's envelopes plays, with each kind of curve", async () => {
  const cases = [
    {},
    { attackCurve: "exponential", decayCurve: "linear", releaseCurve: "linear" },
    { attackCurve: "ripple", releaseCurve: "bounce" },
    { attackCurve: [0, 0.9, 0.3, 0.8], releaseCurve: "cosine" },
    { decay: 0 },
    { exponent: 2, baseFrequency: 1, octaves: 1 },
  ].map((options) => ({ ...TIMES, ...options }));
  const create = (options) => new Tone[options.exponent ? "FrequencyEnvelope" : "Envelope"](options);
  const play = () => {
    const merge = new Tone.Merge(cases.length).toDestination();
    cases.forEach((options, i) => create(options).triggerAttackRelease(HELD, 0).connect(merge, 0, i));
  };
  const render = await Tone.Offline(play, 0.6, cases.length, 48000);
  for (const [i, options] of cases.entries()) {
    const levels = render.getChannelData(i).map((sample) => sample - (options.baseFrequency ?? 0));
    expect(
      await worstGap(made(create(options)), undefined, levels, 48000, options),
      JSON.stringify(options),
    ).toBeLessThan(0.01);
  }
});

test("it draws what a patch's envelopes play", async () => {
  const cases = [
    { ...TIMES, attackCurve: "exponential", releaseCurve: "bounce" },
    { ...TIMES, exponent: 0.5, speed: 1, attackCurve: "sine", decayCurve: "linear", releaseCurve: "linear" },
  ];
  const patchOf = (shape, pan) => ({
    modules: { shape: { kind: "envelope", ...shape } },
    cables: { "shape -> output": Math.SQRT1_2 },
    envelope: { attack: 0, sustain: 1, release: 1e4, releaseCurve: "linear" },
    output: { pan },
  });
  const patches = cases.map((shape, i) => patchOf(shape, 2 * i - 1));
  const play = () =>
    patches.forEach((patch) => new ModularSynth(patch).toDestination().triggerAttackRelease("C4", HELD, 0));
  const render = await Tone.Offline(play, 0.6, 2, 48000);
  for (const [i, { attack, decay, release, speed = 0 }] of cases.entries()) {
    const times = { attack: attack / 2 ** speed, decay: decay / 2 ** speed, release: release / 2 ** speed };
    const node = made(new ModularSynth(patches[i]));
    expect(await worstGap(node, "modules.shape", render.getChannelData(i), 48000, times)).toBeLessThan(0.01);
  }
});

test("each handle is worked by the keys, and a note length follows the tempo", async () => {
  const node = made(new ModularSynth({ modules: { sweep: { kind: "envelope", ...TIMES, attack: "8n" } }, cables: {} }));
  const { element, events } = await show('<bt-envelope option="modules.sweep"></bt-envelope>', { node });
  const handles = [...element.shadowRoot.querySelectorAll("[role=slider]")];
  expect(handles.map(({ ariaValueText }) => ariaValueText)).toEqual(["8n", "200 ms", "0.4", "150 ms"]);
  Tone.getTransport().bpm.value = 60;
  await expect.poll(() => handles[0].ariaValueNow).toBe("0.5");
  Tone.getTransport().bpm.value = 120;
  ["Home", "End", "PageUp", "ArrowLeft"].forEach((key, i) => press(handles[i], key));
  expect(node.get().modules.sweep).toMatchObject({ attack: 0.001, decay: 10, sustain: 0.5, release: 0.137 });
  expect(events.filter(({ type }) => type === "change").map(({ option }) => option.split(".")[2])).toEqual(
    Object.keys(TIMES),
  );
});
