import * as Buttertone from "@buttertone/tone";
import { createElement as h } from "react";
import { createRoot } from "react-dom/client";
import * as Tone from "tone";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createApp, reactive } from "vue/dist/vue.esm-browser.js";
import STORED from "../../../tone/test/fixtures/stored-v5.json";
import { Access, Port } from "../../../tone/test/midi.js";
import { boxWith, made, part, press, show } from "../../test/in-page.js";
import { PATCH } from "../../test/patch.js";

const { Filter, ModularSynth, ParametricEQ, PolySynth } = Buttertone;

const settled = () => new Promise((resolve) => setTimeout(resolve));
const all = (panel, selector) => [...panel.shadowRoot.querySelectorAll(selector)];
const controlOf = (panel, option) => all(panel, "[option]").find((control) => control.option === option);
const optionsIn = (panel) => all(panel, "[option]").flatMap((control) => (control.offsetWidth ? control.option : []));
const alertIn = (panel) => all(panel, "[role=alert]")[0]?.textContent;
const changesIn = (events) => events.filter(({ type }) => type === "change");
const presetIn = (panel) => part(panel, "presets").selectedOptions[0].text;

async function panelOf(node, properties) {
  const { element: panel, events } = await show("<bt-panel></bt-panel>", { node: made(node), ...properties });
  await settled();
  const turn = (option, key) => (press(part(controlOf(panel, option), "dial"), key), settled());
  const choose = (name) => {
    Object.assign(part(panel, "presets"), { value: name }).dispatchEvent(new Event("change", { bubbles: true }));
    return settled();
  };
  return { panel, node, events, turn, choose };
}

test.each([
  ...STORED.map(({ node, options }) => [node, () => new Buttertone[node](options)]),
  ["Crossover", () => new Buttertone.Crossover([200, 2000])],
  ["PolySynth", () => new PolySynth(Tone.FMSynth)],
  ["PluckSynth", () => new Buttertone.PluckSynth()],
  ["ModularSynth", () => new ModularSynth(PATCH)],
  ...["Chorus", "Compressor", "MonoSynth", "Delay", "Channel"].map((name) => [`Tone.${name}`, () => new Tone[name]()]),
])("the panel of a %s fits a phone, and its saved file undoes a turn", async (_, make) => {
  const { panel, node, turn } = await panelOf(make(), { full: true });
  const right = panel.getBoundingClientRect().right;
  for (const control of all(panel, "[option]")) {
    expect(part(control, "problem")).toBeNull();
    expect(control.getBoundingClientRect().right).toBeLessThanOrEqual(right);
  }
  const rounded = () => JSON.stringify(node.get(), (_, value) => (value?.toPrecision ? +value.toPrecision(9) : value));
  const saved = rounded();
  await turn(all(panel, "bt-knob")[0].option, "PageUp");
  await expect.poll(rounded).not.toBe(saved);
  await panel.openPreset(saved);
  await settled();
  expect([alertIn(panel), rounded()]).toEqual([undefined, saved]);
});

test("it hides what has no effect, and keeps what is seldom needed behind a button", async () => {
  const { panel, node } = await panelOf(new Filter({ family: "ladder" }));
  const shown = () => ["ripple", "drive", "oversample"].filter((option) => optionsIn(panel).includes(option));
  expect(shown()).toEqual(["drive"]);
  node.family = "elliptic";
  all(panel, ".more")[0].click();
  await expect.poll(shown).toEqual(["ripple", "oversample"]);
});

describe("a patch", () => {
  test("shows its controls, or with `full` every module and cable, and follows set and load", async () => {
    const { panel, node, events, turn } = await panelOf(new ModularSynth(PATCH));
    expect([optionsIn(panel), part(panel, "flow")]).toEqual([["modules.filter.frequency"], null]);
    await turn("modules.filter.frequency", "End");
    expect(node.get().modules.filter.frequency).toBe(8000);

    all(panel, ".all")[0].click();
    const cables = () => optionsIn(panel).flatMap((option) => option.split("cables.")[1] ?? []);
    await expect.poll(cables).toEqual(Object.keys(PATCH.cables));
    node.set({ modules: { filter: null } });
    await expect.poll(cables).toEqual(["saw -> output"]);

    const name = "<img src=x>";
    panel.full = false;
    node.load({ modules: { [name]: { kind: "noise" } }, cables: { [`${name} -> output`]: 1 } });
    await expect.poll(() => optionsIn(panel)).toContain(`modules.${name}.type`);
    expect([part(panel, "flow").textContent.includes(name), all(panel, "img")]).toEqual([true, []]);
    expect(changesIn(events)).toEqual([{ type: "change", action: "edit", option: "modules.filter.frequency" }]);

    panel.undo();
    panel.undo();
    expect([node.get().cables, node.get().controls]).toEqual([PATCH.cables, PATCH.controls]);
  });

  test("has an output gain that moves by under 3 dB for a twentieth of a turn", async () => {
    const { node, turn } = await panelOf(new ModularSynth({ ...PATCH, output: { gain: 0.08 } }), { full: true });
    for (let step = 0; step < 5; step++) await turn("output.gain", "ArrowUp");
    expect(node.get().output.gain / 0.08).toSatisfy((ratio) => ratio > 1.1 && ratio < Math.SQRT2);
  });

  test("sounds the same after any other, but for the volume", async () => {
    const { panel, node } = await panelOf(new ModularSynth({ ...PATCH, maxPolyphony: 8 }));
    const first = node.get();
    await panel.openPreset({ ...PATCH, detune: 700, maxPolyphony: 1, seed: 3, mode: "mono", volume: -30 });
    await panel.openPreset(PATCH);
    expect(node.get()).toEqual({ ...first, volume: expect.closeTo(-30) });
  });

  test("keeps its modules' names in sight on a narrow panel", async () => {
    const { panel } = await panelOf(new ModularSynth(PATCH), { full: true });
    panel.style.width = "280px";
    for (const name of all(panel, "[part=heading] b"))
      expect(name.scrollWidth).toBeLessThanOrEqual(name.offsetWidth + 1);
  });

  test("is named in the menu, whoever has loaded it", async () => {
    const presets = { First: PATCH, Second: { modules: { saw: PATCH.modules.saw }, cables: { "saw -> output": 1 } } };
    const { panel, node, turn, choose } = await panelOf(new ModularSynth(PATCH), { presets });
    expect(presetIn(panel)).toBe("First");
    await turn("modules.filter.frequency", "End");
    expect(presetIn(panel)).toBe("First (edited)");
    await choose("First");
    expect([presetIn(panel), node.get().modules.filter.frequency]).toEqual(["First", 400]);
    await turn("modules.filter.frequency", "End");
    const saved = JSON.stringify(node.get());
    await choose("Second");
    await panel.openPreset(saved, "First").then(settled);
    expect(presetIn(panel)).toBe("First (edited)");
    node.load(presets.Second);
    await expect.poll(() => presetIn(panel)).toBe("Second");
    node.load({ modules: {} });
    await expect.poll(() => presetIn(panel)).toBe("Choose a preset");
  });
});

test.each([
  ["fatsquare", { count: 5, spread: 50 }],
  ["fmsine", { harmonicity: 5, modulationIndex: 7, modulationType: "sine" }],
  ["amsine", { harmonicity: 5, modulationType: "sine" }],
  ["pulse", { width: 0.7 }],
  ["pwm", { modulationFrequency: 3 }],
])("a PolySynth's preset of a %s has Tone's defaults, whatever the one before had", async (type, options) => {
  const { panel, node } = await panelOf(new PolySynth(Tone.MonoSynth));
  await panel.openPreset({ oscillator: { type, ...options } });
  await panel.openPreset({ oscillator: { type } });
  const usual = made(new Tone.OmniOscillator({ type }));
  for (const name in options) expect(node.get().oscillator[name], name).toBe(usual[name].value ?? usual[name]);
});

test("a FilterBank's presets give no warning", async () => {
  const warn = vi.spyOn(console, "warn");
  onTestFinished(() => warn.mockRestore());
  const { panel, node } = await panelOf(new Buttertone.FilterBank({ size: 2 }));
  for (const preset of [{ frequency: 900 }, { Q: 12 }]) await panel.openPreset(preset);
  panel.undo();
  expect([node.voices[1].Q.value, warn.mock.calls]).toEqual([1, []]);
});

describe("undo", () => {
  const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  test("takes back each drag outside the panel as one step, however long it pauses", async () => {
    const { panel, node } = await panelOf(new Filter(800));
    const point = (type) => document.body.dispatchEvent(new PointerEvent(type, { bubbles: true }));
    for (const [first, ...later] of [[900, 1000], [1500], [2000]]) {
      point("pointerdown");
      node.frequency.value = first;
      for (const hz of later) node.frequency.value = await wait(900).then(() => hz);
      point("pointerup");
    }
    expect([0, 1, 2].map(() => (panel.undo(), node.frequency.value))).toEqual([1500, 1000, 800]);
  });

  /** Returns a function that makes a change so many times, a tenth of a second apart by the panel's clock. */
  function automation(panel, change) {
    let time = performance.now();
    const clock = vi.spyOn(performance, "now").mockImplementation(() => time);
    onTestFinished(() => clock.mockRestore());
    return async (times) => {
      for (let i = 0; i < times; i++) {
        time += 100;
        change();
        await Promise.resolve();
        panel.shadowRoot.firstElementChild.dispatchEvent(new KeyboardEvent("keydown"));
      }
    };
  }

  test("follows an automated band when another before it comes and goes", async () => {
    const { panel, node } = await panelOf(new ParametricEQ([{ frequency: 220 }, { frequency: 3000 }]));
    const { Q } = node.bands[1];
    const automate = automation(panel, () => (Q.value += 1));
    const Qs = () => node.bands.map((band) => band.Q.value);
    await automate(15);
    node.remove(0);
    await automate(15);
    panel.undo();
    expect(Qs()).toEqual([1, 31]);
    await automate(5);
    panel.redo();
    expect(Qs()).toEqual([36]);
  });

  test("brings back the name of an edited preset", async () => {
    const presets = { Dark: { frequency: 200 }, Bright: { frequency: 5000 } };
    const { panel, turn, choose } = await panelOf(new Filter(800), { presets });
    await choose("Dark");
    await turn("Q", "PageUp");
    await choose("Bright");
    panel.undo();
    await expect.poll(() => presetIn(panel)).toBe("Dark (edited)");
  });

  test("passes over an option that code keeps moving, and leaves it where it is", async () => {
    const { panel, node } = await panelOf(new Filter(800));
    const automate = automation(panel, () => (node.frequency.value += 10));
    await automate(15);
    await panel.openPreset({ frequency: 950, Q: 5 });
    await automate(5);
    panel.undo();
    expect([node.Q.value, node.frequency.value]).toEqual([1, 1000]);
    await automate(5);
    panel.redo();
    expect([node.Q.value, node.frequency.value]).toEqual([5, 1050]);
  });

  test("makes no step of an LFO on one of Tone's own Signals", async () => {
    const { panel, node } = await panelOf(new Tone.Filter(500));
    made(new Tone.LFO(1, 4000, 8000).connect(node.frequency));
    await settled();
    panel.undo();
    await settled();
    expect(all(panel, ".undo, .redo").map((button) => button.ariaDisabled)).toEqual(["true", "true"]);
  });

  test("of a preset and of a new cable is heard on a held note, and so is the next change", async () => {
    const context = new Tone.OfflineContext(1, 0.4, 48000);
    const modules = { level: { kind: "signal", value: 0.25 } };
    const envelope = { attack: 0, sustain: 1 };
    const { panel, node } = await panelOf(
      new ModularSynth({ context, modules, cables: { "level -> output": 1 }, envelope }),
    );
    node.toDestination().triggerAttack("C4", 0);
    context.setTimeout(() => node.set({ cables: { "velocity -> output": 0.5 } }), 0.1);
    context.setTimeout(() => panel.openPreset(PATCH), 0.14);
    context.setTimeout(() => (panel.undo(), panel.undo()), 0.2);
    context.setTimeout(() => (node.modules.level.value.value = 0.125), 0.3);
    const heard = (await context.render()).getChannelData(0);
    expect([0.08, 0.18, 0.28, 0.38].map((time) => heard[Math.round(48000 * time)].toFixed(3))).toEqual([
      "0.250",
      "0.750",
      "0.250",
      "0.125",
    ]);
  });

  test("takes back turns, presets and what code did, with one event for each", async () => {
    const presets = { Bright: { frequency: 5000 }, Thin: { type: "highpass" } };
    const { panel, node, events, turn, choose } = await panelOf(new Filter(800), { presets });
    const states = [];
    const note = () => states.push(`${node.type} ${node.frequency.value}`);
    await choose("Bright").then(note);
    await choose("Thin").then(note);
    node.set({ type: "notch" });
    await turn("frequency", "Home").then(note);
    for (const shiftKey of [false, false, false, true]) {
      press(part(controlOf(panel, "Q"), "dial"), "z", { ctrlKey: true, shiftKey });
      note();
    }
    expect(states).toEqual([
      "lowpass 5000",
      "highpass 800",
      "notch 20",
      "notch 800",
      "highpass 800",
      "lowpass 5000",
      "highpass 800",
    ]);
    expect(changesIn(events).map(({ action, preset, option }) => preset ?? option ?? action)).toEqual([
      "Bright",
      "Thin",
      "frequency",
      "undo",
      "undo",
      "undo",
      "redo",
    ]);
  });

  test("has no step for a note that is played, and none from a node of another kind", async () => {
    const { panel, node, turn } = await panelOf(new Tone.Synth());
    node.setNote("C2");
    panel.undo();
    expect(node.frequency.value).toBeCloseTo(65.4, 1);
    await turn("envelope.attack", "End");
    node.dispose();
    panel.node = made(new Filter());
    await expect.poll(() => all(panel, ".undo")[0]?.ariaDisabled).toBe("true");
  });

  test("in an EQ's editor is the panel's, and leaves the other bands as they are", async () => {
    const { panel, node, events } = await panelOf(new ParametricEQ([{ frequency: 100 }, { frequency: 900 }]));
    const [editor, last] = [part(panel, "screen"), node.bands[1]];
    press(part(editor, "handle"), "Delete");
    press(part(editor, "button"), "z", { ctrlKey: true });
    expect([node.bands[0].frequency.value, node.bands[1] === last]).toEqual([100, true]);
    expect(changesIn(events).map(({ action }) => action)).toEqual(["edit", "undo"]);
  });
});

describe("a file", () => {
  const json = JSON.stringify({ ...PATCH, controls: [{ label: "<b>Schärfe</b>", option: "output.pan" }] });
  const utf16 = Uint16Array.from(`\ufeff${json}`, (letter) => letter.charCodeAt(0));

  test.each([
    ["with a byte order mark", new Blob([`\ufeff${json}\r\n`])],
    ["in UTF-16", utf16],
  ])("opens %s, and its labels stay text", async (_, file) => {
    const { panel } = await panelOf(new ModularSynth());
    await panel.openPreset(file);
    await expect.poll(() => part(controlOf(panel, "output.pan"), "label").textContent).toBe("<b>Schärfe</b>");
  });

  const [filter, patch] = [() => new Filter(800), () => new ModularSynth(PATCH)];
  test.each([
    ["It is empty.", filter, " \n"],
    ["It is not JSON", filter, "Preamp: -3 dB"],
    ["It is larger than 20 MB.", filter, new Uint8Array(21e6)],
    ["A preset must be an object of options; got [1]", filter, "[1]"],
    ["It has no options.", filter, "{}"],
    ["It has “modules”, which is no option", filter, json],
    ["It has “__proto__”, which is no option", filter, '{ "__proto__": { "Q": 2 } }'],
    ["rolloff must be", filter, '{ "Q": 3, "rolloff": -5 }'],
    ["It has “bands.0.freq”", () => new ParametricEQ(), '{ "bands": [{ "freq": 3 }] }'],
    ["It has “envelope.atack”", () => new PolySynth(), '{ "envelope": { "atack": 1 } }'],
    ["It has “dispose”", () => new Tone.Gain(), '{ "dispose": 1 }'],
    ['distortion must be a number; got "lots"', () => new Tone.Distortion(), '{ "distortion": "lots" }'],
    ["Invalid filter type", () => new Tone.Filter(), '{ "Q": 5, "type": "low" }'],
    ["It has “frequency”, which is no option", patch, '{ "frequency": 300 }'],
    ["It has no modules.", patch, '{ "envelope": {} }'],
    ["Save it as UTF-8.", patch, Uint8Array.from(json, (letter) => letter.charCodeAt(0))],
    ['"filter"', patch, json.replace("saw -> filter", "saw -> filtre")],
  ])("is refused with '%s', and changes nothing", async (cause, make, file) => {
    const { panel, node, events } = await panelOf(make());
    const before = node.get();
    await panel.openPreset(file, "“a.json”");
    await settled();
    expect(alertIn(panel)).toContain(`Could not open “a.json” on this ${node.name}. `);
    expect(alertIn(panel)).toContain(cause);
    expect([node.get(), events, all(panel, ".undo")[0].ariaDisabled]).toEqual([before, [], "true"]);
  });
});

test("a knob learns a controller, which works on while its module is out of sight, and on another panel", async () => {
  const access = new Access();
  const port = access.plug(new Port());
  navigator.requestMIDIAccess = async () => access;
  onTestFinished(() => delete navigator.requestMIDIAccess);
  const send = (value) => settled().then(() => port.send([0xb0, 74, value]));
  const { panel, node, events } = await panelOf(new ModularSynth(PATCH), { full: true });
  all(panel, "[aria-pressed]")[0].click();
  controlOf(panel, "output.pan").dispatchEvent(new FocusEvent("focusin", { bubbles: true }));
  await send(127);
  const midiMap = JSON.parse(JSON.stringify(panel.midiMap));
  expect([midiMap, events[0], node.get().output.pan]).toEqual([
    { "output.pan": { controller: 74, channel: 1 } },
    { type: "change", action: "midi", option: "output.pan" },
    1,
  ]);
  panel.full = false;
  const other = await panelOf(new ModularSynth(PATCH), { midiMap });
  await send(0);
  expect([node, other.node].map((synth) => synth.get().output.pan)).toEqual([-1, -1]);
  expect(() => (panel.midiMap = { Q: { controller: 500 } })).toThrow(/^midiMap.Q.controller must be/);
});

test.each(["React", "Vue"])("it takes its props from %s, and tells it of a change", async (framework) => {
  const [box, onChange] = [boxWith(), vi.fn()];
  const props = { node: made(new ModularSynth()), presets: { Bass: PATCH }, full: true };
  if (framework === "React") {
    const root = createRoot(box);
    root.render(h("bt-panel", { ...props, onChange: ({ nativeEvent }) => onChange(nativeEvent.detail) }));
    onTestFinished(() => root.unmount());
  } else {
    const template = '<bt-panel v-bind="state" @change="onChange($event.detail)" />';
    const app = createApp({ template, setup: () => ({ state: reactive(props), onChange }) });
    app.config.compilerOptions.isCustomElement = (tag) => tag.startsWith("bt-");
    app.mount(box);
    onTestFinished(() => app.unmount());
  }
  const menu = await vi.waitUntil(() => box.firstChild?.shadowRoot?.querySelector("select"));
  Object.assign(menu, { value: "Bass" }).dispatchEvent(new Event("change", { bubbles: true }));
  expect([onChange.mock.calls, props.node.get().cables]).toEqual([
    [[{ action: "preset", preset: "Bass" }]],
    PATCH.cables,
  ]);
});
