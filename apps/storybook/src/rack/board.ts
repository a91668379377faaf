/** The rack's modules and cables on screen, by Rete. It shows a rack, and reports what the visitor asks of it. */
import { LitPlugin, Presets, type LitArea2D } from "@retejs/lit-plugin";
import { html } from "lit";
import { ClassicPreset, NodeEditor, type GetSchemes } from "rete";
import { AreaExtensions, AreaPlugin } from "rete-area-plugin";
import { ClassicFlow, ConnectionPlugin, type SocketData } from "rete-connection-plugin";
import { getDOMSocketPosition } from "rete-render-utils";
import { COLOURS } from "../ui/chart.js";
import { moduleView, type End } from "./module-view.js";
import { keyOf, kindOf, moduleOf, socketsOf, type Cable, type Module, type Rack } from "./rack.js";

type Schemes = GetSchemes<ClassicPreset.Node, ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node>>;
type Extra = LitArea2D<Schemes>;

export interface Requests {
  join(first: End, second: End): void;
  /** A socket was chosen from the keyboard. */
  choose(end: End): void;
  unplug(key: string): void;
  select(id: string): void;
  move(id: string, x: number, y: number): void;
  remove(id: string): void;
}

const SOCKET = new ClassicPreset.Socket("socket");
const [AUDIO, CONTROL, NOTES] = COLOURS;

export class Board {
  private readonly editor = new NodeEditor<Schemes>();
  private readonly area: AreaPlugin<Schemes, Extra>;
  private rack: Rack = { modules: [], cables: [] };
  /** Rete changes one thing at a time, and in its own time. */
  private work = Promise.resolve();
  private showing = false;

  constructor(container: HTMLElement, requests: Requests) {
    const area = (this.area = new AreaPlugin<Schemes, Extra>(container));
    const cables = new ConnectionPlugin<Schemes, Extra>();
    const lit = new LitPlugin<Schemes, Extra>();
    const endOf = ({ nodeId, side, key }: SocketData): End => ({ id: nodeId, side, name: key });
    const makeConnection = (from: SocketData, to: SocketData) => (requests.join(endOf(from), endOf(to)), true);
    cables.addPreset(() => new ClassicFlow({ canMakeConnection: (from, to) => from.side !== to.side, makeConnection }));
    lit.addPreset(
      Presets.classic.setup({
        socketPositionWatcher: getDOMSocketPosition({ offset: (position) => position }),
        customize: {
          node:
            ({ payload }) =>
            ({ emit }) =>
              moduleView(() => moduleOf(this.rack, payload.id), emit, requests),
          socket: () => () => html`<span class="jack"></span>`,
          connection:
            ({ payload }) =>
            ({ path }) =>
              this.cableView(payload.id, path),
        },
      }),
    );
    this.editor.use(area);
    area.use(cables);
    area.use(lit);
    AreaExtensions.restrictor(area, { scaling: { min: 0.3, max: 1.5 } });
    area.addPipe((event) => {
      if (event.type === "nodepicked") requests.select(event.data.id);
      if (event.type === "nodedragged") {
        const { x = 0, y = 0 } = area.nodeViews.get(event.data.id)?.position ?? {};
        requests.move(event.data.id, Math.round(x), Math.round(y));
      }
      // A cable that the rack still has was pulled out by hand.
      if (event.type === "connectionremoved" && this.cableOf(event.data.id) && !this.showing)
        requests.unplug(event.data.id);
      return event;
    });
  }

  /** @param fit - Whether to bring it all into view. */
  show(rack: Rack, fit: boolean): Promise<void> {
    return (this.work = this.work.then(async () => {
      this.showing = true;
      await this.match((this.rack = rack));
      this.showing = false;
      if (fit) await this.fit();
    }));
  }

  fit(): Promise<void> {
    return AreaExtensions.zoomAt(this.area, this.editor.getNodes(), { scale: 0.94 });
  }

  /** The point of the board that is in the middle of the view. */
  get middle(): [number, number] {
    const { container, area } = this.area;
    const { x, y, k } = area.transform;
    return [Math.round((container.clientWidth / 2 - x) / k), Math.round((container.clientHeight / 2 - y) / k)];
  }

  /** Pans until an element that has the focus is in view. */
  reveal(element: Element): void {
    const { container, area } = this.area;
    const [view, box] = [container, element].map((each) => each.getBoundingClientRect());
    const dx = Math.max(0, view.left - box.left) + Math.min(0, view.right - box.right);
    const dy = Math.max(0, view.top - box.top) + Math.min(0, view.bottom - box.bottom);
    if (dx || dy) void area.translate(area.transform.x + dx, area.transform.y + dy);
  }

  destroy(): void {
    this.area.destroy();
  }

  private cableOf(key: string): Cable | undefined {
    return this.rack.cables.find((cable) => keyOf(cable) === key);
  }

  /** It is drawn in a shadow root, where the page's styles do not reach. */
  private cableView(key: string, path: string) {
    const cable = this.cableOf(key);
    const input = cable && socketsOf(this.rack, cable)[1];
    const colour = !input ? "#f2f2f2" : input.notes ? NOTES : input.depth ? CONTROL : AUDIO;
    return html`<svg
      aria-hidden="true"
      width="1"
      height="1"
      style="position: absolute; overflow: visible; pointer-events: none"
    >
      <path
        d=${path ?? ""}
        fill="none"
        stroke=${colour}
        stroke-width="3.5"
        stroke-linecap="round"
        opacity="0.85"
      ></path>
    </svg>`;
  }

  private async match(rack: Rack): Promise<void> {
    const { editor, area } = this;
    for (const { id } of editor.getConnections()) if (!this.cableOf(id)) await editor.removeConnection(id);
    for (const { id } of editor.getNodes()) if (!moduleOf(rack, id)) await editor.removeNode(id);
    for (const module of rack.modules) {
      const { id, x, y } = module;
      if (!editor.getNode(id)) await editor.addNode(nodeOf(module));
      const position = area.nodeViews.get(id)?.position;
      if (position?.x !== x || position.y !== y) await area.translate(id, { x, y });
    }
    for (const cable of rack.cables.filter((each) => !editor.getConnection(keyOf(each)))) {
      const { from: source, output: sourceOutput, to: target, input: targetInput } = cable;
      await editor.addConnection({ id: keyOf(cable), source, sourceOutput, target, targetInput });
    }
  }
}

function nodeOf(module: Module): ClassicPreset.Node {
  const { label, inputs, outputs } = kindOf(module);
  const node = Object.assign(new ClassicPreset.Node(label), { id: module.id });
  for (const { name } of inputs) node.addInput(name, new ClassicPreset.Input(SOCKET, name, true));
  for (const { name } of outputs) node.addOutput(name, new ClassicPreset.Output(SOCKET, name, true));
  return node;
}
