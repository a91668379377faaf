// The elements that are bound by `node` and `option`.
import { Crossover, Filter, FilterBank, ModularSynth, MonoSynth, ParametricEQ, PolySynth } from "@buttertone/tone";
import * as Tone from "tone";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Access, Port } from "../../tone/test/midi.js";
import { boxWith, made, part, press, show } from "../test/in-page.js";
import { getMidiMap, setMidiMap } from "./index.js";

const PATCH = {
  modules: { saw: { kind: "oscillator" }, lfo: { kind: "lfo" }, tone: { kind: "filter", frequency: 200, Q: 2 } },
  cables: { "saw -> tone": 1, "tone -> output": 1, "lfo -> tone.detune": 1200, "envelope * velocity -> tone.Q": 4 },
};

const knobOn = (node, option, more) => show("<bt-knob></bt-knob>", { node, option, ...more });
const textOf = (element, name = "value") => part(element, name)?.textContent.trim();

async function type(knob, text, key = "Enter") {
  press(part(knob, "dial"), "Enter");
  await knob.updateComplete;
  part(knob, "field").value = text;
  press(part(knob, "field"), key);
  await knob.updateComplete;
}

describe("a knob", () => {
  test.each([
    ["filter.Q", () => new PolySynth(Tone.MonoSynth), (node) => node.get().filter.Q, 30],
    ["outputVolume", () => new PolySynth(), (node) => node.volume.value, 6],
    ["volume", () => new PolySynth(), (node) => node.get().volume + node.volume.value, 6],
    ["envelope.release", () => new Tone.PolySynth(), (node) => node.get().envelope.release, 10],
    ["filterEnvelope.octaves", () => new Tone.MonoSynth(), (node) => node.filterEnvelope.octaves, 8],
    ["bands.1.gain", () => new ParametricEQ({ size: 3 }), ({ bands }) => bands[1].gain.value + bands[0].gain.value, 24],
    ["voices.1.ripple", () => new FilterBank(2), ({ voices }) => voices[1].ripple * voices[0].ripple, 6],
    ["frequencies.1", () => new Crossover({ frequencies: [200, 900] }), (node) => node.frequencies[1].value, 20000],
    ["cables.lfo->tone.detune", () => new ModularSynth(PATCH), (node) => node.get().cables["lfo -> tone.detune"], 7200],
  ])("on %s writes that option", async (option, make, read, max) => {
    const node = made(make());
    const { element, events } = await knobOn(node, option);
    press(part(element, "dial"), "End");
    expect(read(node)).toBeCloseTo(max);
    expect(events).toEqual(["input", "change"].map((type) => ({ type, option, value: expect.closeTo(max) })));
  });

  test("follows code and presets, fires nothing for them, and widens its range to show them", async () => {
    const synth = made(new ModularSynth(PATCH));
    const { element, events } = await knobOn(synth, "modules.tone.Q");
    synth.modules.tone.Q.value = 50;
    await expect.poll(() => part(element, "dial").ariaValueText).toBe("50");
    press(part(element, "dial"), "PageDown");
    await element.updateComplete;
    expect(part(element, "dial").ariaValueMax).toBe("50");
    events.length = 0;
    synth.load({ modules: { saw: { kind: "oscillator" } }, cables: { "saw -> output": 1 } });
    await expect.poll(() => [textOf(element), textOf(element, "problem")]).toEqual(["–", undefined]);
    press(part(element, "dial"), "End");
    synth.load(PATCH);
    await expect.poll(() => [textOf(element), part(element, "dial").ariaValueMax]).toEqual(["2", "30"]);
    expect(events).toEqual([]);
  });

  test.each([
    ["frequency", () => new Filter(), (node) => node.frequency],
    ["frequency", () => new Tone.Filter(), (node) => node.frequency],
    ["modules.tone.frequency", () => new ModularSynth(PATCH), (node) => node.modules.tone.frequency],
  ])("on %s leaves an LFO in charge", async (option, make, signalOf) => {
    const node = made(make());
    const { element, events } = await knobOn(node, option);
    made(new Tone.LFO(1, 200, 400)).connect(signalOf(node));
    press(part(element, "dial"), "End");
    await expect.poll(() => part(element, "dial").ariaReadOnly).toBe("true");
    expect([events, signalOf(node).overridden]).toEqual([[], true]);
  });

  test("reads what is typed", async () => {
    const synth = made(new ModularSynth(PATCH));
    const { element } = await knobOn(synth, "volume");
    const cases = [
      ["modules.tone.frequency", { "1.5k": 1500, "2 kHz": 2000, a4: 440, Bb2: 116.54, "1,200": 1200, "1e9": 20000 }],
      ["envelope.attack", { "20 ms": 0.02, "0,5": 0.5, "2s": 2, "8n.": 0.375, 0: 0 }],
      ["envelope.sustain", { "40%": 0.4 }],
      ["modules.saw.count", { 2.6: 3 }],
      ["modules.saw.detune", { "−7 st": -700 }],
      ["volume", { "-12 dB": -12, 60: 6, "-inf": -60 }],
    ];
    for (const [option, values] of cases) {
      element.option = option;
      await element.updateComplete;
      for (const [text, value] of Object.entries(values)) {
        await type(element, text);
        expect([text, element.value]).toEqual([text, expect.closeTo(value)]);
      }
    }
  });

  test("keeps a note length as one, and says what it cannot read", async () => {
    const synth = made(new ModularSynth(PATCH));
    const { element, events } = await knobOn(synth, "modules.lfo.frequency");
    await type(element, "8n");
    expect([synth.get().modules.lfo.frequency, textOf(element), element.value]).toEqual(["8n", "8n", 4]);
    await type(element, "7", "Escape");
    await type(element, "fast");
    expect([textOf(element, "problem"), events.length]).toEqual(["Type 440, 2k, A4 or 8n.", 2]);
    part(element, "dial").dispatchEvent(new MouseEvent("dblclick"));
    expect(synth.get().modules.lfo.frequency).toBe("4n");
  });

  test("draws the range of its modulation, with that of the detune on a frequency", async () => {
    const synth = made(new ModularSynth(PATCH));
    const endsOf = async (node, option, min, max) => {
      const range = part((await knobOn(node, option)).element, "range");
      return [0, range.getTotalLength()].map((length) => {
        const { x, y } = range.getPointAtLength(length);
        return Number((min * (max / min) ** (Math.atan2(x, -y) / (1.5 * Math.PI) + 0.5)).toPrecision(2));
      });
    };
    expect(await endsOf(synth, "modules.tone.frequency", 20, 20000)).toEqual([100, 400]);
    expect(await endsOf(synth, "modules.tone.Q", 0.5, 30)).toEqual([2, 6]);
    expect(await endsOf(made(new MonoSynth()), "filterEnvelope.baseFrequency", 20, 20000)).toEqual([200, 1600]);
  });

  test("two hundred of them read their node once for each look", async () => {
    const node = made(new Filter());
    const get = vi.spyOn(node, "get");
    const knobs = [...boxWith('<bt-knob option="Q" style="width: 16px"></bt-knob>'.repeat(200)).children];
    await Promise.all(knobs.map((knob) => Object.assign(knob, { node }).updateComplete));
    expect(get.mock.calls.length).toBeLessThan(5);
    // Between two looks the page's own code runs, so reads that follow each other at once are the same look's.
    let [reads, most] = [0, 0];
    get.mockImplementation(() => {
      most = Math.max(most, ++reads);
      queueMicrotask(() => (reads = 0));
      return Filter.prototype.get.call(node);
    });
    node.Q.value = 3;
    await expect.poll(() => textOf(knobs[0])).toBe("3");
    expect(most).toBe(1);
  });
});

test.each([
  ["bt-knob", "filter.q", 'This MonoSynth has no number at "filter.q". Did you mean "filter.Q"?'],
  ["bt-select", "osc.type", 'This MonoSynth has no choice at "osc.type". Did you mean "oscillator.type"?'],
  ["bt-envelope", "filterEnv", 'This MonoSynth has no envelope at "filterEnv". Did you mean "filterEnvelope"?'],
  ["bt-knob", "filter.cutoff", expect.stringContaining('Did you mean "filterEnvelope.baseFrequency"?')],
  ["bt-knob", "constructor", expect.stringContaining('no number at "constructor"')],
])("%s says that %s is wrong", async (tag, option, message) => {
  const { element } = await show(`<${tag} option="${option}"></${tag}>`, { node: made(new MonoSynth()) });
  expect(textOf(element, "problem")).toEqual(message);
});

describe("a select", () => {
  const choose = (element, text) => {
    const menu = part(element, "select");
    menu.selectedIndex = [...menu.options].findIndex((option) => option.text === text);
    for (const type of ["input", "change"])
      menu.dispatchEvent(new Event(type, { bubbles: true, composed: type === "input" }));
  };

  test("sets a number as a number, and follows the choices that the node has", async () => {
    const node = made(new Filter());
    const { element, events } = await show('<bt-select option="rolloff"></bt-select>', { node });
    choose(element, "−48 dB/oct");
    expect([node.rolloff, events.map(({ type, value }) => `${type} ${value}`)]).toEqual([
      -48,
      ["input -48", "change -48"],
    ]);
    node.set({ family: "ladder", rolloff: -18 });
    await expect.poll(() => [part(element, "select").length, part(element, "select").value]).toEqual([4, "−18 dB/oct"]);
  });

  test("shows a value that it does not offer, and a refusal", async () => {
    const node = made(new Tone.Oscillator({ type: "sine4" }));
    const { element, events } = await show('<bt-select option="type"></bt-select>', {
      node,
      choices: ["sine", "buzz"],
    });
    choose(element, "buzz");
    await element.updateComplete;
    expect([textOf(element, "problem"), events]).toEqual([expect.stringContaining("buzz"), []]);
    expect(part(element, "select").value).toBe(node.type);
  });

  test("is a switch for a boolean", async () => {
    const node = made(new Filter());
    const { element } = await show('<bt-select option="bypass"></bt-select>', { node });
    part(element, "switch").click();
    expect([node.bypass, element.value]).toEqual([true, true]);
    node.bypass = false;
    await expect.poll(() => part(element, "switch").checked).toBe(false);
  });
});

test("knobs learn MIDI controllers, which can be stored and restored", async () => {
  const access = new Access();
  const port = access.plug(new Port());
  let allowed = false;
  navigator.requestMIDIAccess = () => (allowed ? Promise.resolve(access) : Promise.reject(new Error("Denied")));
  onTestFinished(() => void delete navigator.requestMIDIAccess);
  const settled = () => new Promise((resolve) => setTimeout(resolve));
  const node = made(new Filter());
  const html = '<bt-knob option="gain"></bt-knob><bt-knob id="plain"></bt-knob>';
  const { element, box, events } = await show(html, { node });

  press(part(element, "dial"), "m");
  await expect.poll(() => textOf(element, "problem")).toMatch(/^MIDI was refused/);
  allowed = true;
  part(element, "midi").click();
  await settled();
  port.send([0x91, 60, 100], [0xb1, 123, 0], [0xb1, 74, 127]);
  expect([element.midi, element.learning, node.gain.value]).toEqual([{ controller: 74, channel: 2 }, false, 24]);
  port.send([0xb1, 74, 64], [0xb0, 74, 0], [0xb1, 75, 0]);
  expect(node.gain.value).toBe(0);
  await expect.poll(() => events.map(({ type }) => type)).toEqual(["input", "input", "change"]);

  box.lastElementChild.midi = { controller: 1 };
  const stored = JSON.stringify(getMidiMap(box));
  expect(stored).toBe('{"gain":{"controller":74,"channel":2},"plain":{"controller":1}}');
  expect(() => setMidiMap(box, { gain: { controller: 200 } })).toThrow(
    "gain.controller must be a whole number from 0 to 119; got 200",
  );
  expect(getMidiMap(node)).toEqual({ gain: { controller: 74, channel: 2 } });
  box.remove();

  const other = made(new Filter());
  const again = await show(html, { node: other });
  setMidiMap(again.box, JSON.parse(stored));
  await settled();
  access.plug(new Port()).send([0xb1, 74, 0], [0xb5, 1, 127]);
  port.send([0xb1, 74, 0]);
  expect([node.gain.value, other.gain.value, again.box.lastElementChild.value]).toEqual([0, -24, 1]);
  setMidiMap(other, { drive: { controller: 74 } });
  await settled();
  port.send([0xb1, 74, 127]);
  expect([other.gain.value, other.drive.value]).toEqual([-24, 48]);
});
