import type { NoteEvent } from "@buttertone/core/notes";
import type { SetEvent, SynthEvent } from "@buttertone/core/synth";
import { SYNTH_MODULE } from "../generated/synth-module.js";
import type { SynthReading, SynthReport } from "../protocol.js";
import { createBridge } from "./bridge.js";
import { catchUp } from "./catch-up.js";
import { isOffline, type Environment } from "./environment.js";
import { load } from "./loader.js";
import { StandInRoute } from "./stand-in-route.js";
import { SynthNode, type DrivePath } from "./synth-node.js";
import { warnOfFallback, warnOnce } from "./warn.js";

export interface SynthHost {
  /** Resolves once the worklet has been made, or is known to be out of reach. */
  readonly ready: Promise<void>;
  send(event: SynthEvent): void;
  drive: DrivePath;
  /** Has the processor report to a listener up to 60 times a second, or with none, stop. */
  watch(listener: ((reading: SynthReading) => void) | undefined): void;
  dispose(): void;
}

export interface SynthHostOptions {
  output: AudioNode;
  stereo: boolean;
  /** Gets the notes that come too soon for the worklet, or all of them where it cannot run. Without it they wait. */
  standIn?: (event: NoteEvent) => void;
}

/** Whether it asks for a sound that a stand-in cannot make. */
const needsEngine = ({ program }: SetEvent) =>
  !!program?.steps.some(({ name, filter }) => name?.startsWith("string ") || filter?.layout.circuit);

/** Plays a synth's events in one worklet node. Where no worklet can load, what no stand-in can play runs on the main thread. */
export function createSynthHost(environment: Environment, { output, stereo, standIn }: SynthHostOptions): SynthHost {
  const context = environment.native;
  const bridge = createBridge(environment);
  const node = new SynthNode(environment, bridge, output, stereo);
  const loading = load(environment, SYNTH_MODULE);
  const route = new StandInRoute(context, standIn ?? warnOfSilence);
  /** While there is no processor: the settings that one would have to be told, of which the first is whole. */
  const settings: SetEvent[] = [];
  let putOff: ReturnType<typeof catchUp>;
  let listener: ((reading: SynthReading) => void) | undefined;
  let failed = false;
  let state: "loading" | "running" | "unavailable" | "disposed" = "loading";

  function settle(next: typeof state): void {
    state = next;
    const { unplayed, forWorklet } = route.stopWaiting();
    if (!standIn) putOff = catchUp(unplayed, context.currentTime);
    if (state === "running") forWorklet.forEach(post);
    for (const event of unplayed) {
      if (next === "running") route.shadow(event);
      else send(event);
    }
  }

  function send(event: SynthEvent): void {
    if (state === "loading") {
      route.wait(event, !!standIn && !isOffline(environment));
    } else if (state === "running") {
      route.shadow(event);
      post(event);
    } else if (state === "unavailable") {
      if (event.kind === "set") keep(event);
      else route.play(event);
    }
  }

  function post(event: SynthEvent): void {
    node.send(putOff?.(event) ?? event);
  }

  function keep(event: SetEvent): void {
    const last = settings.at(-1);
    if (last && last.time <= context.currentTime) settings.length = 0;
    settings.push({ ...event, program: event.program ?? last?.program });
    const scope = loading.loaded === false && !failed && (!standIn || needsEngine(event)) && loading.inScript();
    if (!scope) return;
    node.start(scope, owner, settings.splice(0));
    state = "running";
  }

  function stop(next: typeof state): void {
    node.dispose();
    settle(next);
  }

  const owner = {
    hear(report: SynthReport) {
      if (report !== "running") listener?.(report);
      else if (state === "loading") settle("running");
    },
    fail() {
      warnOfFallback("the AudioWorklet has failed", "Please report this");
      failed = true;
      stop("unavailable");
    },
  };

  function start(): void {
    if (state !== "loading" || node.started) return;
    if (context.state === "closed") return settle("disposed");
    if (!loading.loaded) return settle("unavailable");
    node.start(loading.worklet, owner, []);
    // A clock that stands still waits for the processor.
    if (isOffline(environment) || context.state !== "running") settle("running");
  }

  if (loading.loaded !== undefined) start();
  return {
    ready: loading.done.then(start),
    send,
    drive: node.drive,
    watch(next) {
      listener = next;
      node.watch(!!next);
    },
    dispose() {
      stop("disposed");
      bridge.remove();
    },
  };
}

function warnOfSilence(): void {
  warnOnce(
    "a ModularSynth is silent here. Without an AudioWorklet, it needs a live context and a page that allows eval.",
  );
}
