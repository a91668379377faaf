import { Filter, ParametricEQ, PolySynth } from "@buttertone/tone";
import { createElement as h, useEffect } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import * as Tone from "tone";
import { expect, onTestFinished, test, vi } from "vitest";
import { createApp, isProxy, nextTick, reactive, ref, toRaw } from "vue/dist/vue.esm-browser.js";
import { boxWith, made, part, press } from "../test/in-page.js";

test("after React hydrates them, they have their nodes, fire their events, and follow later props", async () => {
  const [filter, eq, synth] = [new Filter(800), new ParametricEQ([{ frequency: 123 }]), new PolySynth()].map(made);
  const [heard, errors] = [[], vi.spyOn(console, "error")];
  onTestFinished(() => errors.mockRestore());
  const hear = ({ type, nativeEvent }) => heard.push([type, nativeEvent.detail.value]);
  let hydrated = false;
  function Panel({ param }) {
    useEffect(() => void (hydrated = true));
    return h(
      "div",
      null,
      h("bt-knob", { param, min: 100, onInput: hear, onChange: hear }),
      h("bt-response", { node: filter, editable: true, noSpectrum: true }),
      h("bt-eq", { node: eq }),
      h("bt-keyboard", { instrument: synth, computerKeys: "focus" }),
      h("bt-scope", { node: filter }),
    );
  }
  const box = boxWith(renderToString(h(Panel, { param: filter.frequency })));
  const [knob, plot, editor, keyboard, scope] = box.firstElementChild.children;
  await knob.updateComplete;
  const root = hydrateRoot(box, h(Panel, { param: filter.frequency }));
  onTestFinished(() => root.unmount());
  await expect.poll(() => hydrated).toBe(true);

  await expect.poll(() => part(knob, "value").textContent).toBe("800 Hz");
  const given = [plot.node === filter, editor.node === eq, keyboard.instrument === synth, scope.node === filter];
  expect([given, plot.noSpectrum, keyboard.computerKeys]).toEqual([[true, true, true, true], true, "focus"]);
  await expect.poll(() => editor.shadowRoot.querySelector("[aria-label='Band 1 Hz']")?.value).toBe("123");
  press(part(knob, "dial"), "Home");
  expect([filter.frequency.value, ...heard]).toEqual([100, ["input", 100], ["change", 100]]);
  root.render(h(Panel, {}));
  await expect.poll(() => knob.param === undefined).toBe(true);
  expect(errors.mock.calls).toEqual([]);
});

async function inVue(template, state) {
  const box = boxWith();
  const app = createApp({ template, setup: () => state });
  app.config.compilerOptions.isCustomElement = (tag) => tag.startsWith("bt-");
  app.config.warnHandler = (message) => expect.soft(message).toBe("");
  app.mount(box);
  onTestFinished(() => app.unmount());
  await box.firstElementChild.updateComplete;
  return box.children;
}

test("in Vue, a switch that is bound to false is off", async () => {
  const on = ref(false);
  const [plot] = await inVue('<bt-response :no-spectrum="on" :editable="on" />', { on });
  for (const value of [false, true, false]) {
    on.value = value;
    await nextTick();
    expect([plot.noSpectrum, plot.editable]).toEqual([value, value]);
  }
});

test("in Vue, what is bound to undefined has its default, and leaves the Param alone", async () => {
  const state = reactive({ param: made(new Tone.Filter(800)).frequency, min: 100, step: 10, label: "Cutoff" });
  const template =
    '<bt-knob :param="state.param" :min="state.min" :step="state.step" :label="state.label" :value="state.value" />';
  const [knob] = await inVue(template, { state });
  Object.assign(state, { min: undefined, step: undefined, label: undefined });
  await nextTick();
  expect([knob.min, knob.step, knob.label, knob.value]).toEqual([undefined, undefined, undefined, 800]);
});

test("in Vue, v-model binds a knob both ways", async () => {
  const level = ref(3);
  const [knob] = await inVue('<bt-knob v-model="level" min="0" max="9" step="1" />', { level });
  press(part(knob, "dial"), "ArrowUp");
  expect(level.value).toBe(4);
  level.value = 7;
  await expect.poll(() => part(knob, "value").textContent).toBe("7");
});

test.each([
  ["our", Filter, PolySynth],
  ["Tone's", Tone.Filter, Tone.Synth],
])("they work in Vue's state, and take %s nodes, Signals and arrays from it", async (_, AnyFilter, AnySynth) => {
  const [filter, synth, eq] = [new AnyFilter(800), new AnySynth(), new ParametricEQ()].map(made);
  const state = reactive({ filter, synth, eq, curves: [] });
  const held = ref();
  const [knob, plot, scope, keyboard, editor] = await inVue(
    `<bt-knob ref="held" :param="state.filter.frequency" />
    <bt-response :node="state.filter" :curves="state.curves" editable />
    <bt-scope :node="state.filter" /><bt-keyboard :instrument="state.synth" /><bt-eq :node="state.eq" />`,
    { state, held },
  );
  const kept = [knob.param, plot.node, scope.node, keyboard.instrument, editor.node];
  expect(kept.map((each) => [Boolean(each), isProxy(each)])).toEqual(kept.map(() => [true, false]));
  held.value.value = 500;
  await expect.poll(() => part(plot, "handle").ariaValueNow).toBe("500");
  state.curves.push({ node: made(new AnyFilter(200)), label: "Other" });
  await expect.poll(() => part(plot, "legend")?.textContent.trim()).toBe("Other");

  const elements = reactive({ editor });
  await elements.editor.openPreset("Filter: ON PK Fc 500 Hz Gain 9 dB Q 1");
  expect(toRaw(eq).bands[0].gain.value).toBe(9);
  elements.editor.undo();
  expect(toRaw(eq).bands[0].gain.value).toBe(0);
});
