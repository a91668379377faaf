/** The rack's modules and cables on screen, by Rete. It shows a rack, and reports what the visitor asks of it. */
import { LitPlugin, Presets, type LitArea2D } from "@retejs/lit-plugin";
import { html } from "lit";
import { ClassicPreset, NodeEditor, type GetSchemes } from "rete";
import { AreaExtensions, AreaPlugin } from "rete-area-plugin";
import { ClassicFlow, ConnectionPlugin, type SocketData } from "rete-connection-plugin";
import { getDOMSocketPosition } from "rete-render-utils";
import { stack, type Box } from "./layout.js";
import { moduleView, type End, type Requests } from "./module-view.js";
import { keyOf, kindOf, moduleOf, socketsOf, type Cable, type Module, type Rack } from "./rack.js";

type Schemes = GetSchemes<ClassicPreset.Node, ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node>>;
type Extra = LitArea2D<Schemes>;

const SOCKET = new ClassicPreset.Socket("socket");
/** Below this width, modules are stacked at full size, and the page scrolls in place of the board. */
const NARROW = 560;
const [AUDIO, CONTROL, NOTES] = ["#ffc940", "#5cc8ff", "#ff7eb0"];

export class Board {
  private readonly editor = new NodeEditor<Schemes>();
  private readonly area: AreaPlugin<Schemes, Extra>;
  private rack: Rack = { modules: [], cables: [] };
  /** Rete changes one thing at a time, and in its own time. */
  private work = Promise.resolve();
  private showing = false;
  private stacked = false;
  private readonly sizes: ResizeObserver;

  constructor(container: HTMLElement, requests: Requests) {
    const area = (this.area = new AreaPlugin<Schemes, Extra>(container));
    const cables = new ConnectionPlugin<Schemes, Extra>();
    const lit = new LitPlugin<Schemes, Extra>();
    const endOf = ({ nodeId, side, key }: SocketData): End => ({ id: nodeId, side, name: key });
    /** The cable that a hand has taken out of its input, until it lets go. */
    let pulled: string | undefined;
    const letGo = () => {
      if (pulled) requests.unplug(pulled);
      pulled = undefined;
    };
    const makeConnection = (from: SocketData, to: SocketData) => {
      requests.join(endOf(from), endOf(to), pulled);
      pulled = undefined;
      return true;
    };
    /** A drop on a socket that cannot take the cable puts it back, where a drop on the board unplugs it. */
    const canMakeConnection = (from: SocketData, to: SocketData) => {
      if (from.side !== to.side) return true;
      pulled = undefined;
      queueMicrotask(() => cables.drop());
      void this.show(this.rack, false);
      return false;
    };
    // To Rete, a tap on a socket is the start of a drag.
    const choose = (end: End) => {
      pulled = undefined;
      cables.drop();
      requests.choose(end);
    };
    cables.addPipe((event) => (event.type === "connectiondrop" && letGo(), event));
    cables.addPreset(() => new ClassicFlow({ canMakeConnection, makeConnection }));
    lit.addPreset(
      Presets.classic.setup({
        socketPositionWatcher: getDOMSocketPosition({ offset: (position) => position }),
        customize: {
          node:
            ({ payload }) =>
            ({ emit }) =>
              moduleView(() => moduleOf(this.rack, payload.id), emit, { ...requests, choose }),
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
    // The wheel scrolls the page. With Ctrl, which is also how a trackpad's pinch arrives, it zooms.
    const keepWheel = (event: WheelEvent) =>
      (this.stacked || !(event.ctrlKey || event.metaKey)) && event.stopImmediatePropagation();
    container.addEventListener("wheel", keepWheel, { capture: true });
    let width = container.clientWidth;
    this.sizes = new ResizeObserver(() => {
      // In a later frame, since it may change the height that is being observed.
      if (container.clientWidth !== width) requestAnimationFrame(() => void this.show(this.rack, true));
      width = container.clientWidth;
    });
    this.sizes.observe(container);
    area.addPipe((event) => {
      if (this.stacked && !this.showing && ["translate", "zoom", "nodetranslate"].includes(event.type)) return;
      if (event.type === "nodepicked") requests.select(event.data.id);
      if (event.type === "nodedragged" && !this.stacked) {
        const { x = 0, y = 0 } = area.nodeViews.get(event.data.id)?.position ?? {};
        requests.move(event.data.id, Math.round(x), Math.round(y));
      }
      // A cable that the rack still has was pulled out by hand.
      if (event.type === "connectionremoved" && this.cableOf(event.data.id) && !this.showing) pulled = event.data.id;
      return event;
    });
  }

  /** @param fit - Whether to bring it all into view. */
  show(rack: Rack, fit: boolean): Promise<void> {
    return (this.work = this.work.then(async () => {
      const { container, area } = this.area;
      const [modules, height] = stack(rack.modules, container.clientWidth);
      this.stacked = container.classList.toggle("stacked", container.clientWidth < NARROW);
      container.style.height = this.stacked ? `${height}px` : "";
      this.showing = true;
      this.rack = rack;
      await this.match(this.stacked ? { ...rack, modules } : rack);
      if (this.stacked) await area.zoom(1).then(() => area.translate(0, 0));
      this.showing = false;
      if (fit) await this.fit();
    }));
  }

  async fit(): Promise<void> {
    if (!this.stacked) await AreaExtensions.zoomAt(this.area, this.editor.getNodes(), { scale: 0.94 });
  }

  /** The part of the board that is in view. */
  get view(): Box {
    const { container, area } = this.area;
    const { x, y, k } = area.transform;
    return { x: -x / k, y: -y / k, width: container.clientWidth / k, height: container.clientHeight / k };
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
    this.sizes.disconnect();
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
