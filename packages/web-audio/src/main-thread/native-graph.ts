import { clamp } from "@buttertone/core/check";
import type { ResponseControls } from "@buttertone/core/design";
import { CONTROL_NAMES } from "@buttertone/core/process";
import { HANDOVER_SECONDS, type Chain, type FilterStage, type Source } from "../protocol.js";
import type { Bridge } from "./bridge.js";
import { isOffline, nativeNodeOf, type Environment } from "./environment.js";
import { nativeFilter } from "./native-filter.js";
import type { Diagram, Player } from "./diagram.js";
import { createWires, mixTo, type Wires } from "./wires.js";

const FADE_TIME_CONSTANT = 0.004;
const MORPH = 5;
const POLL_MILLISECONDS = 100;

/** Calls a task now and then, for as long as something else keeps it and it returns true. */
function repeat(task: WeakRef<() => boolean>): void {
  if (task.deref()?.()) setTimeout(repeat, POLL_MILLISECONDS, task);
}

/**
 * A list of stages played by the browser's own nodes, while the worklet loads or where it cannot. Unlike
 * a ScriptProcessorNode it adds no delay, and a busy page does not interrupt it.
 */
export function playNatively(environment: Environment, bridge: Bridge, diagram: Diagram): Player {
  const { native } = environment;
  const { stages, controls } = diagram;
  const wires = createWires(native);
  const { gain, connect } = wires;
  const inputs = diagram.inputs.map((node) => gain(1, nativeNodeOf(node)));
  for (const input of inputs) mixTo(input, diagram.channels);
  const results = stages.map(() => gain(1));
  const signals = new Map<number, AudioNode>();
  const levels: AudioParam[] = [];
  /** By stage: its builds that can be heard, each with the function that removes it. */
  const layers = stages.map(() => new Map<AudioParam, () => void>());
  /** By stage: builds it again if the controls have moved too far from where it was built. */
  const rebuilds: (() => void)[] = [];
  /** By stage: what was built last. */
  const latest: { chain: Chain; time: number }[] = [];
  /** The `morph`s that have ever been anything but 0. Following one triples the nodes of a lowpass. */
  const morphing = new Set<number>();
  const ofControls = new Map<number, Wires>();
  const watched = new Set<number>();
  let removed = false;

  const nodeOf = (source: Source) => (source < 0 ? inputs[~source] : results[source]);

  function wiresOf(control: number): Wires {
    const own = ofControls.get(control) ?? createWires(native);
    ofControls.set(control, own);
    return own;
  }

  function release(control: number): void {
    ofControls.get(control)?.remove();
    for (const collection of [ofControls, signals, watched, morphing]) collection.delete(control);
  }

  /** A control as a native signal. */
  function signalOf(index: number): AudioNode {
    const known = signals.get(index);
    if (known) return known;
    const own = wiresOf(index);
    const held = own.constant(0);
    const signal = own.gain(1, held);
    const hold = (value: number) => (held.offset.value = value);
    const plug = (node: AudioNode, automation: boolean) => {
      if (automation) hold(0);
      own.connect(bridge.enter(node), signal);
    };
    own.onRemove(controls[index].feed({ hold, connect: plug }));
    signals.set(index, signal);
    return signal;
  }

  function at(time: number, task: () => void): void {
    const clock = createWires(native);
    const silence = clock.constant(0);
    clock.connect(silence, results[0]);
    silence.stop(time);
    silence.onended = () => {
      clock.remove();
      task();
    };
  }

  /** Each config is a new build, crossfaded over the old. */
  function change(index: number, chain: Chain, asked: number): void {
    if (removed) return;
    const { config, controls: lists } = chain;
    for (const list of lists) watchMorph(index, list[MORPH]);
    const stage = stages[index] as FilterStage;
    const own = createWires(native);
    const readResponses = () =>
      config.filters.map(({ limits }, i): ResponseControls => {
        const [, , Q, gain, drive, morph] = CONTROL_NAMES.map((name, j) =>
          clamp(controls[lists[i][j]].liveValue, limits[name]),
        );
        return { Q, gain, drive, morph };
      });
    const bases = readResponses();
    const source = own.gain(1, nodeOf(stage.source));
    if (stage.auxInput) own.connect(nodeOf(stage.auxInput), source);
    const output = config.filters.reduce(
      (input: AudioNode, filter, i) =>
        nativeFilter(own, filter, bases[i], morphing.has(lists[i][MORPH]), input, (name) =>
          signalOf(lists[i][CONTROL_NAMES.indexOf(name)]),
        ),
      source,
    );
    const time = Math.max(asked, native.currentTime);
    latest[index] = { chain: { config, controls: lists }, time };
    const fades = layers[index].size > 0 && time > 0;
    const faded = own.gain(fades ? 0 : 1, output);
    own.connect(faded, results[index]);
    if (fades) faded.gain.setTargetAtTime(1, time, FADE_TIME_CONSTANT);
    layers[index].forEach((remove, level) => {
      level.cancelScheduledValues(time).setTargetAtTime(0, time, FADE_TIME_CONSTANT);
      if (fades) at(time + 20 * FADE_TIME_CONSTANT, remove);
      else remove();
    });
    layers[index].set(faded.gain, own.remove);
    own.onRemove(() => layers[index].delete(faded.gain));

    let seen = "";
    rebuilds[index] = () => {
      const now = readResponses();
      const atRest = seen === (seen = JSON.stringify(now));
      const bothAway = now.some(
        (response, i) => Object.values(response).filter((value, j) => value !== Object.values(bases[i])[j]).length > 1,
      );
      if (atRest && bothAway && time <= native.currentTime) change(index, chain, 0);
    };
  }

  function watchMorph(index: number, control: number): void {
    if (watched.has(control)) return;
    const use = () => {
      if (morphing.has(control)) return;
      morphing.add(control);
      if (watched.has(control)) change(index, latest[index].chain, latest[index].time);
    };
    wiresOf(control).onRemove(controls[control].feed({ hold: (value) => value === 0 || use(), connect: use }));
    watched.add(control);
  }

  stages.forEach((stage, index) => {
    if (stage.kind === "filter") {
      change(index, { ...stage }, 0);
    } else {
      const drive = (control: number, node: AudioNode) => void signals.set(control, node);
      const sound = diagram.nativeStages[index]({ wires, nodeOf, signalOf, drive });
      if (sound) connect(sound, results[index]);
    }
    if (stage.output === undefined) return;
    const output = gain(1, results[index]);
    levels.push(output.gain);
    connect(output, nativeNodeOf(diagram.outputs[stage.output]));
  });

  let poll: (() => boolean) | undefined = () => {
    if (removed || native.state === "closed" || isOffline(environment)) return false;
    rebuilds.forEach((rebuild) => rebuild());
    return true;
  };
  repeat(new WeakRef(poll));

  function remove(): void {
    removed = true;
    poll = undefined;
    for (const builds of layers) builds.forEach((removeBuild) => removeBuild());
    for (const control of [...ofControls.keys()]) release(control);
    wires.remove();
  }

  function handOver(time: number, done: () => void): void {
    for (const level of levels) level.setValueAtTime(1, time).linearRampToValueAtTime(0, time + HANDOVER_SECONDS);
    at(time + 2 * HANDOVER_SECONDS, done);
  }
  const send: Player["send"] = (command) =>
    void (command.kind === "change" && change(command.stage, command, command.time));
  return { send, release, handOver, dispose: remove };
}
