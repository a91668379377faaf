import type { ChangeEvent, EndEvent, SetEvent, SynthEvent } from "@buttertone/core/synth";
import { SYNTH_MODULE } from "../generated/synth-module.js";
import type { SynthCommand } from "../protocol.js";
import { createBridge } from "./bridge.js";
import { isOffline, nativeNodeOf, type Environment } from "./environment.js";
import { createLink, type Link } from "./link.js";
import { load } from "./loader.js";
import type { ControlSource } from "./diagram.js";
import { nodeOptions, type Scope } from "./scope.js";
import { warnOfFallback } from "./warn.js";
import { createWires } from "./wires.js";

export interface SynthHost {
  /** Resolves once the worklet has been made, or is known to be out of reach. */
  readonly ready: Promise<void>;
  send(event: SynthEvent): void;
  dispose(): void;
}

/**
 * A note that the worklet has not got by this long before its time is given to the stand-in. It is Tone's own
 * look-ahead: a voice takes 10 or 20 ms to build, and Firefox's clock can be 50 ms behind its audio.
 */
const DEADLINE_SECONDS = 0.1;

/** Whether it is for a note that has been sent already, which may be with the worklet or with the stand-in. */
const isSequel = (event: SynthEvent): event is ChangeEvent | EndEvent =>
  event.kind !== "attack" && event.kind !== "set";

/** Whether it asks for a sound that the stand-in cannot make. */
const needsEngine = ({ program }: SetEvent) =>
  !!program?.steps.some(({ name, filter }) => name?.startsWith("string ") || filter?.layout.circuit);

/**
 * Plays a synth's events in one worklet node. Where no worklet can load, strings and circuits play on the main thread.
 *
 * @param controls - By their paths in the patch.
 * @param standIn - Gets the notes that come too soon for the worklet, or all of them where it cannot run, and every change and release.
 */
export function createSynthHost(
  environment: Environment,
  controls: Record<string, ControlSource>,
  output: AudioNode,
  standIn: (event: SynthEvent) => void,
): SynthHost {
  const context = environment.native;
  const wires = createWires(context);
  const bridge = createBridge(environment);
  const loading = load(environment, SYNTH_MODULE);
  /** Until the processor runs: what it has not been sent yet, each note with the timer of its deadline. */
  const waiting = new Map<SynthEvent, ReturnType<typeof setTimeout> | undefined>();
  /** While there is no processor: the settings that one would have to be told, of which the first is whole. */
  const settings: SetEvent[] = [];
  let worklet: Link<SynthCommand> | undefined;
  let failed = false;
  let burst: SynthEvent[] | undefined;
  let state: "loading" | "running" | "unavailable" | "disposed" = "loading";

  function settle(next: typeof state): void {
    state = next;
    const events = [...waiting.keys()];
    waiting.forEach((timer) => clearTimeout(timer));
    waiting.clear();
    events.forEach(send);
  }

  /** Overdue notes come in a burst, which is gathered so that none sounds before it is dropped. */
  function gather(event: SynthEvent): void {
    if (burst) return void burst.push(event);
    if (event.kind !== "attack" || !event.overdue || isOffline(environment)) return send(event);
    const events: SynthEvent[] = (burst = [event]);
    queueMicrotask(() => {
      burst = undefined;
      const dropped = new Set(events.flatMap((each) => (each.kind === "drop" ? each.id : [])));
      events.filter((each) => each.kind !== "attack" || !dropped.has(each.id)).forEach(send);
    });
  }

  function send(event: SynthEvent): void {
    if (state === "disposed") return;
    if (state === "unavailable" && event.kind === "set") return keep(event);
    if (state === "unavailable" || isSequel(event)) standIn(event);
    // A voice of the stand-in's cannot be carried on by the worklet.
    if (state === "running" && event.kind === "attack" && event.follows)
      standIn({ kind: "drop", time: event.time, id: event.follows.id });
    if (state === "running") worklet?.send(event);
    if (state !== "loading") return;
    if (event.kind !== "attack" || isOffline(environment)) return void waiting.set(event, undefined);

    const divert = () => {
      waiting.delete(event);
      standIn(event);
      // Its release may have come and gone while it waited.
      for (const later of waiting.keys()) if (isSequel(later) && later.id === event.id) standIn(later);
    };
    const seconds = event.time - context.currentTime - DEADLINE_SECONDS;
    if (seconds > 0) waiting.set(event, setTimeout(divert, Math.min(1000 * seconds, 2 ** 30)));
    else divert();
  }

  function keep(event: SetEvent): void {
    const last = settings.at(-1);
    if (last && last.time <= context.currentTime) settings.length = 0;
    settings.push({ ...event, program: event.program ?? last?.program });
    const scope = loading.loaded === false && !failed && needsEngine(event) && loading.inScript();
    if (!scope) return;
    play(scope, settings.splice(0));
    state = "running";
  }

  function stop(next: typeof state): void {
    wires.remove();
    worklet?.dispose();
    worklet = undefined;
    settle(next);
  }

  const owner = {
    hear: () => state === "loading" && settle("running"),
    fail() {
      warnOfFallback("the AudioWorklet has failed", "Please report this");
      failed = true;
      stop("unavailable");
    },
  };

  function play(scope: Scope, commands: SynthCommand[]): void {
    const paths = Object.keys(controls);
    const options = { ...nodeOptions(1, paths.length, 1), processorOptions: { paths, commands } };
    const link = (worklet = createLink(scope, "synth", options, owner, bridge.remove));
    Object.values(controls).forEach((control, index) => {
      const [node, port] = link.input(index);
      const hold = (value: number) => link.send({ kind: "hold", control: index, value });
      wires.onRemove(control.feed({ hold, connect: (source) => wires.connect(bridge.enter(source), node, 0, port) }));
    });
    bridge.leave(output);
    wires.connect(link.output(0)[0], nativeNodeOf(output));
  }

  function start(): void {
    if (state !== "loading" || worklet) return;
    if (context.state === "closed") return settle("disposed");
    if (!loading.loaded) return settle("unavailable");
    play(loading.worklet, []);
    // A clock that stands still waits for the processor.
    if (isOffline(environment) || context.state !== "running") owner.hear();
  }

  if (loading.loaded !== undefined) start();
  return {
    ready: loading.done.then(start),
    send: gather,
    dispose() {
      stop("disposed");
      bridge.remove();
    },
  };
}
