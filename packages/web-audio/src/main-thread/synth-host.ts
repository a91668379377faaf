import { isOverdue, type NoteEvent } from "@buttertone/core/notes";
import type { SetEvent, SynthEvent } from "@buttertone/core/synth";
import { SYNTH_MODULE } from "../generated/synth-module.js";
import type { SynthCommand } from "../protocol.js";
import { createBridge } from "./bridge.js";
import { isOffline, nativeNodeOf, type Environment } from "./environment.js";
import { createLink, type Link } from "./link.js";
import { load } from "./loader.js";
import type { ControlSource } from "./diagram.js";
import { nodeOptions, type Scope } from "./scope.js";
import { StandInRoute } from "./stand-in-route.js";
import { warnOfFallback } from "./warn.js";
import { createWires } from "./wires.js";

export interface SynthHost {
  /** Resolves once the worklet has been made, or is known to be out of reach. */
  readonly ready: Promise<void>;
  send(event: SynthEvent): void;
  dispose(): void;
}

/** Whether it asks for a sound that the stand-in cannot make. */
const needsEngine = ({ program }: SetEvent) =>
  !!program?.steps.some(({ name, filter }) => name?.startsWith("string ") || filter?.layout.circuit);

/**
 * Plays a synth's events in one worklet node. Where no worklet can load, strings and circuits play on the main thread.
 *
 * @param controls - By their paths in the patch.
 * @param standIn - Gets the notes that come too soon for the worklet, or all of them where it cannot run.
 */
export function createSynthHost(
  environment: Environment,
  controls: Record<string, ControlSource>,
  output: AudioNode,
  standIn: (event: NoteEvent) => void,
): SynthHost {
  const context = environment.native;
  const wires = createWires(context);
  const bridge = createBridge(environment);
  const loading = load(environment, SYNTH_MODULE);
  const route = new StandInRoute(context, standIn);
  /** While there is no processor: the settings that one would have to be told, of which the first is whole. */
  const settings: SetEvent[] = [];
  let worklet: Link<SynthCommand> | undefined;
  let failed = false;
  let burst: SynthEvent[] | undefined;
  let state: "loading" | "running" | "unavailable" | "disposed" = "loading";

  function settle(next: typeof state): void {
    state = next;
    const { unplayed, forWorklet } = route.stopWaiting();
    if (state === "running") forWorklet.forEach(post);
    for (const event of unplayed) {
      if (state === "unavailable") send(event);
      else if (state === "running") route.shadow(event);
    }
  }

  function send(event: SynthEvent): void {
    if (state === "loading") {
      route.wait(event, !isOffline(environment));
    } else if (state === "running") {
      route.shadow(event);
      post(event);
    } else if (state === "unavailable") {
      if (event.kind === "set") keep(event);
      else route.play(event);
    }
  }

  /** Overdue notes come in a burst, which is sent as one so that none sounds before a later one has taken its place. */
  function post(event: SynthEvent): void {
    if (burst) return void burst.push(event);
    if (event.kind !== "attack" || !isOverdue(event) || isOffline(environment)) return worklet?.send(event);
    const events: SynthEvent[] = (burst = [event]);
    queueMicrotask(() => {
      burst = undefined;
      worklet?.send({ kind: "burst", events });
    });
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
    send,
    dispose() {
      stop("disposed");
      bridge.remove();
    },
  };
}
