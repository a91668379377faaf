// What this folder needs from Tone beyond its documented API. If a release of Tone fails here, the
// name of the test says which file to mend.
import * as Tone from "tone";
import { expect, test } from "vitest";

const offline = () => new Tone.OfflineContext(1, 0.01, 48000);

test("environment.ts: the wrapper keeps the browser's context in _nativeContext, and each node in _nativeAudioNode", () => {
  const context = offline();
  expect(context.rawContext._nativeContext).toBeInstanceOf(OfflineAudioContext);
  expect(context.createGain()._nativeAudioNode).toBeInstanceOf(GainNode);
  expect(context.createGain()._nativeAudioNode.context).toBe(context.rawContext._nativeContext);
});

test("environment.ts: an offline render awaits workletsAreReady, runs Tone's clock, and then calls rawContext.startRendering", async () => {
  const context = offline();
  const start = context.rawContext.startRendering.bind(context.rawContext);
  const clock = [];
  context.workletsAreReady = async () => clock.push(context.currentTime);
  context.rawContext.startRendering = () => (clock.push(context.currentTime), start());
  await context.render();
  expect(clock.map((time) => Math.floor(100 * time))).toEqual([0, 1]);
});

test("lazy-param.ts and forwarding-param.ts: a Param sends its automation to _param, through six methods", () => {
  const context = offline();
  const param = new Tone.Param({ context, param: context.createGain().gain });
  const used = new Set();
  const limits = { minValue: -1e9, maxValue: 1e9, defaultValue: 0 };
  param._param = new Proxy({}, { get: (_, name) => limits[name] ?? (() => used.add(name)) });
  param.value = 2;
  param.linearRampTo(3, 1).exponentialRampTo(4, 1, 2).targetRampTo(5, 1, 4).setValueCurveAtTime([1, 2], 6, 1);
  param.cancelAndHoldAtTime(7);
  expect([...used].sort()).toEqual([
    "cancelAndHoldAtTime",
    "cancelScheduledValues",
    "exponentialRampToValueAtTime",
    "linearRampToValueAtTime",
    "setTargetAtTime",
    "setValueAtTime",
  ]);
});

test("lazy-param.ts: a Param converts through _fromType, and starts from _initialValue", () => {
  const context = offline();
  const param = new Tone.Param({ context, param: context.createGain().gain });
  param._initialValue = 7;
  expect(param.value).toBe(7);
  param._fromType = (value) => 2 * value;
  expect(param.setValueAtTime(4, 0).value).toBe(8);
});

test("lazy-param.ts: a signal takes a Param over by cancelling from time 0, and setting 0 there", () => {
  const context = offline();
  const param = new Tone.Param({ context, param: context.createGain().gain });
  const calls = [];
  for (const name of ["cancelScheduledValues", "setValueAtTime"])
    param[name] = (...args) => calls.push([name, ...args]);
  new Tone.Signal({ context }).connect(param);
  expect(calls).toEqual([
    ["cancelScheduledValues", 0],
    ["setValueAtTime", 0, 0],
  ]);
});

test("lazy-signal.ts and mix-output.ts: a Signal's methods need only _param, and a CrossFade has no method but dispose", () => {
  const signal = Object.assign(Object.create(Tone.Signal.prototype), { _param: { value: 5, getValueAtTime: () => 6 } });
  expect([signal.value, signal.getValueAtTime(0)]).toEqual([5, 6]);
  expect(Object.getOwnPropertyNames(Tone.CrossFade.prototype).sort()).toEqual(["constructor", "dispose"]);
});

test("resting.ts: a context's _transport lists what is synced to it in _syncedSignals", () => {
  const context = offline();
  const signal = new Tone.Signal({ context, value: 4 });
  const original = Tone.getContext();
  Tone.setContext(context);
  context.transport.syncSignal(signal);
  Tone.setContext(original);
  expect(context._transport._syncedSignals.map((each) => [each.signal === signal, each.initial])).toEqual([[true, 4]]);
});

test("envelope-curves.ts: an Envelope keeps its shapes in _attackCurve, _decayCurve and _releaseCurve", () => {
  const envelope = new Tone.Envelope({
    context: offline(),
    attackCurve: "sine",
    decayCurve: "linear",
    releaseCurve: [1, 0.2, 0],
  });
  expect([envelope._attackCurve.at(-1), envelope._decayCurve, envelope._releaseCurve]).toEqual([
    1,
    "linear",
    [1, 0.2, 0],
  ]);
});

test("plug.ts: a Signal's input is a Param, whose input is the AudioParam", () => {
  expect(new Tone.Signal({ context: offline() }).input.input.setValueAtTime).toBeTypeOf("function");
});

test("voice.ts: a Synth's notes go through _triggerEnvelopeAttack and _triggerEnvelopeRelease", () => {
  const synth = new Tone.Synth({ context: offline() });
  const calls = [];
  synth._triggerEnvelopeAttack = synth._triggerEnvelopeRelease = (...args) => calls.push(args);
  synth.triggerAttackRelease("A4", 2, 1, 0.5);
  expect(calls).toEqual([[1, 0.5], [3]]);
});
