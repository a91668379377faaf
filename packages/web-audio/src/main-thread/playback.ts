import type { GraphCommand, GraphReport } from "../protocol.js";
import { createBridge, type Bridge } from "./bridge.js";
import { isOffline, type Environment } from "./environment.js";
import { GraphNode } from "./graph-node.js";
import { keepAlive, type Owner } from "./link.js";
import { load, type Loading } from "./loader.js";
import { playNatively } from "./native-graph.js";
import type { Diagram, Player } from "./diagram.js";
import type { Scope, WorkletModule } from "./scope.js";
import { warnOfFallback } from "./warn.js";

/** Time for a new processor to fill with the sound that is playing, before it takes over. On a busy page the clock that it is counted from can be 100 ms behind. */
const WARM_UP_SECONDS = 0.2;

/** Calls `action` just before a node is first connected to anything. */
function beforeConnecting(node: AudioNode, action: () => void): void {
  Reflect.set(node, "connect", (...args: unknown[]) => {
    Reflect.deleteProperty(node, "connect");
    action();
    return Reflect.apply(node.connect, node, args);
  });
}

/**
 * Decides what plays a diagram, and fades from one player to the next. That is our engine in the worklet, or the
 * browser's own nodes while the worklet loads. Where none can load they play on, unless the diagram needs our engine,
 * which then runs on the main thread.
 */
export class Playback implements Owner<GraphReport> {
  readonly ready: Promise<void>;
  private readonly loading: Loading;
  /** Oldest first. All but the last are about to hand over to it. */
  private players: Player[] = [];
  /** Those that have begun to. */
  private readonly leaving = new Set<Player>();
  /** Where the last one runs, unless it is made of native nodes. */
  private scope: Scope | undefined;
  private readonly failed = new Set<Scope | undefined>();
  private bridge: Bridge | undefined;
  /** What a player that starts now must be told, beside which stages are watched and which outputs lead somewhere. */
  private readonly commands: GraphCommand[] = [];
  private readonly watches = new Map<number, GraphCommand>();
  private readonly opened: number[] = [];
  private needsEngine = false;
  private disposed = false;

  constructor(
    private readonly environment: Environment,
    module: WorkletModule,
    private readonly diagram: Diagram,
    private readonly onReading: (reading: Exclude<GraphReport, "running">) => void,
  ) {
    this.loading = load(environment, module);
    this.ready = this.loading.done.then(() => this.choose());
  }

  /** To be called once the diagram has all its stages. */
  start(): void {
    const { inputs, outputs } = this.diagram;
    const bridge = (this.bridge = createBridge(this.environment));
    for (const input of inputs) {
      bridge.enter(input);
      keepAlive(input, this);
    }
    bridge.leave(outputs[0]);
    // An output that leads nowhere costs nothing.
    for (let index = 1; index < outputs.length; index++) beforeConnecting(outputs[index], () => this.open(index));
    this.choose();
  }

  needEngine(): void {
    this.needsEngine = true;
    this.choose();
  }

  /** Makes a new player, for a diagram that has changed in a way that no command tells. */
  restart(): void {
    if (this.players.length > 0) this.play(this.scope);
  }

  send(command: GraphCommand): void {
    for (const player of this.players) player.send(command);
    if (command.kind === "watch") {
      if (command.watching) this.watches.set(command.stage, command);
      else this.watches.delete(command.stage);
    } else if (command.kind === "change" || this.loading.loaded === undefined || isOffline(this.environment)) {
      this.commands.push(command);
    }
    this.forgetCommands();
  }

  add(control: number): void {
    for (const player of this.players) player.add?.(control);
  }

  release(control: number): void {
    this.forgetCommands();
    for (const player of this.players) player.release(control);
  }

  hear(report: GraphReport): void {
    if (report !== "running") return this.onReading(report);
    const time = this.environment.native.currentTime + WARM_UP_SECONDS;
    this.players.at(-1)?.send({ kind: "open", time });
    for (const player of this.players.slice(0, -1)) {
      if (this.leaving.has(player)) continue;
      this.leaving.add(player);
      player.handOver(time, () => this.remove([player]));
    }
  }

  fail(): void {
    warnOfFallback("the AudioWorklet has failed", "Please report this");
    this.failed.add(this.scope);
    this.remove(this.players);
    this.choose();
  }

  dispose(): void {
    this.disposed = true;
    this.remove(this.players);
    this.bridge?.remove();
  }

  private choose(): void {
    const { loading, failed } = this;
    if (!this.bridge || this.disposed) return;
    const inScript = () => (loading.loaded === false && this.needsEngine ? loading.inScript() : undefined);
    const wanted = loading.loaded ? loading.worklet : inScript();
    const scope = failed.has(wanted) ? undefined : wanted;
    // An offline render waits for the worklet.
    if (loading.loaded === undefined && isOffline(this.environment)) return;
    if (this.players.length === 0 || scope !== this.scope) this.play(scope);
  }

  private play(scope: Scope | undefined): void {
    const { environment, bridge, diagram } = this;
    const { state } = environment.native;
    if (!bridge || state === "closed") return;
    // Until the clock runs nothing has been heard, and there is nothing to hand over.
    if (state !== "running" || !scope) this.remove(this.players);
    this.forgetCommands();
    const commands = [...this.commands, ...this.watches.values()];
    const player: Player = scope
      ? new GraphNode(scope, bridge, diagram, this, { commands, closed: this.players.length > 0 })
      : playNatively(environment, bridge, diagram);
    if (!scope) commands.forEach(player.send);
    for (const output of this.opened) player.open?.(output);
    this.players = [...this.players, player];
    this.scope = scope;
  }

  private open(output: number): void {
    if (this.disposed) return;
    this.opened.push(output);
    this.bridge?.leave(this.diagram.outputs[output]);
    for (const player of this.players) player.open?.(output);
  }

  private remove(players: Player[]): void {
    for (const player of this.players) if (players.includes(player)) player.dispose();
    for (const player of players) this.leaving.delete(player);
    this.players = this.players.filter((player) => !players.includes(player));
  }

  /** A change whose time has come is from then on how its stage starts. */
  private forgetCommands(): void {
    const { commands, diagram, loading, environment } = this;
    for (let [first] = commands; first && loading.loaded !== undefined; [first] = commands) {
      if ("time" in first && first.time >= environment.native.currentTime) break;
      if (first.kind === "change")
        Object.assign(diagram.stages[first.stage], { config: first.config, controls: first.controls });
      commands.shift();
    }
  }
}
