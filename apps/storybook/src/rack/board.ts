/** The rack's modules and cables on screen, by Rete. It shows a rack, and reports what the visitor asks of it. */
import { LitPlugin, Presets, type LitArea2D } from "@retejs/lit-plugin";
import { html } from "lit";
import { ClassicPreset, NodeEditor, type GetSchemes } from "rete";
import { AreaExtensions, AreaPlugin, type Area2D } from "rete-area-plugin";
import { createPseudoconnection } from "rete-connection-plugin";
import { getDOMSocketPosition } from "rete-render-utils";
import { CableDrag, type Surface } from "./cable-drag.js";
import { boxOf, stack } from "./layout.js";
import { endAt, moduleView, type Requests } from "./module-view.js";
import { keyOf, kindOf, moduleOf, socketsOf, type Cable, type Module, type Rack } from "./rack.js";

type Schemes = GetSchemes<ClassicPreset.Node, ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node>>;
type Extra = LitArea2D<Schemes>;

const SOCKET = new ClassicPreset.Socket("socket");
/** Below this width, modules are stacked at full size, and the page scrolls in place of the board. */
const NARROW = 560;
const ZOOM = { min: 0.2, max: 1.5 };
/** The room that Fit leaves at the sides of the modules. Half of it is the least that is left around one. */
const MARGIN = 20;
const [AUDIO, CONTROL, NOTES] = ["#ffc940", "#5cc8ff", "#ff7eb0"];

/** What the view does once a rack is shown. */
export interface Look {
  fit?: { leastZoom?: number };
  /** A module to bring into sight. */
  reveal?: string;
}

export class Board {
  private readonly editor = new NodeEditor<Schemes>();
  private readonly area: AreaPlugin<Schemes, Extra>;
  private rack: Rack = { modules: [], cables: [] };
  /** Rete changes one thing at a time, and in its own time. */
  private work = Promise.resolve();
  private showing = false;
  private stacked = false;
  private drag: CableDrag | undefined;

  constructor(container: HTMLElement, requests: Requests, lifetime: AbortSignal) {
    const area = (this.area = new AreaPlugin<Schemes, Extra>(container));
    const lit = new LitPlugin<Schemes, Extra>();
    // A stacked module's place is not its own, so there is nothing to see of a move.
    const nudge: Requests["nudge"] = (...move) => this.stacked || requests.nudge(...move);
    lit.addPreset(
      Presets.classic.setup({
        socketPositionWatcher: getDOMSocketPosition({ offset: (position) => position }),
        customize: {
          node:
            ({ payload }) =>
            ({ emit }) =>
              moduleView(moduleOf(this.rack, payload.id), emit, { ...requests, nudge }),
          socket: () => () => html`<span class="jack"></span>`,
          connection:
            ({ payload }) =>
            ({ path }) =>
              this.cableView(payload.id, path),
        },
      }),
    );
    this.editor.use(area);
    area.use(lit);
    AreaExtensions.restrictor(area, { scaling: ZOOM });
    // The wheel scrolls the page. With Ctrl, which is also how a trackpad's pinch arrives, it zooms.
    const keepWheel = (event: WheelEvent) =>
      (this.stacked || !(event.ctrlKey || event.metaKey)) && event.stopImmediatePropagation();
    container.addEventListener("wheel", keepWheel, { capture: true });
    container.addEventListener("focusin", ({ target }) => {
      if ((target as Element).matches(":focus-visible")) void this.reveal(target as Element);
    });
    this.dragCables(requests);
    let width = container.clientWidth;
    const sizes = new ResizeObserver(() => {
      // In a later frame, since it may change the height that is being observed.
      if (container.clientWidth !== width) requestAnimationFrame(() => void this.show(this.rack, { fit: {} }));
      width = container.clientWidth;
    });
    sizes.observe(container);
    lifetime.addEventListener("abort", () => {
      this.drag?.cancel();
      sizes.disconnect();
      area.destroy();
    });
    area.addPipe((event) => {
      if (this.stacked && !this.showing && ["translate", "zoom", "nodetranslate"].includes(event.type)) return;
      if (event.type === "zoomed") container.style.setProperty("--zoom", String(area.area.transform.k));
      if (event.type === "nodepicked") requests.select(event.data.id);
      if (event.type === "nodedragged" && !this.stacked) {
        const { x = 0, y = 0 } = area.nodeViews.get(event.data.id)?.position ?? {};
        requests.move(event.data.id, Math.round(x), Math.round(y));
      }
      return event;
    });
  }

  show(rack: Rack, { fit, reveal }: Look): Promise<void> {
    return (this.work = this.work.then(async () => {
      const { container, area, nodeViews } = this.area;
      const [modules, height] = stack(rack, container.clientWidth);
      this.stacked = container.classList.toggle("stacked", container.clientWidth < NARROW);
      container.style.height = this.stacked ? `${height}px` : "";
      // The cable that is in hand may have gone, or its module.
      if (JSON.stringify(rack) !== JSON.stringify(this.rack)) this.drag?.cancel();
      this.showing = true;
      this.rack = rack;
      await this.match(this.stacked ? { ...rack, modules } : rack);
      if (this.stacked) await area.zoom(1).then(() => area.translate(0, 0));
      this.showing = false;
      if (fit) await this.fit(fit.leastZoom);
      const face = nodeViews.get(reveal ?? "")?.element;
      if (face) await this.reveal(face).then(() => face.querySelector(".module")?.scrollIntoView({ block: "nearest" }));
    }));
  }

  /** Brings all the modules into view, as far as `leastZoom` allows. */
  async fit(leastZoom = ZOOM.min): Promise<void> {
    if (this.stacked) return;
    const { container, area } = this.area;
    const { clientWidth, clientHeight } = container;
    const { x, y, width, height } = boxOf(this.rack.modules);
    const whole = Math.min(1, clientWidth / (width + 2 * MARGIN), clientHeight / (height + MARGIN));
    const zoom = Math.max(whole, leastZoom);
    await area.zoom(zoom);
    await area.translate(clientWidth / 2 - zoom * (x + width / 2), clientHeight / 2 - zoom * (y + height / 2));
  }

  /** Pans until an element is in view. Of one that is too large, it shows the top. */
  private async reveal(element: Element): Promise<void> {
    const { container, area } = this.area;
    const [view, box] = [container, element].map((each) => each.getBoundingClientRect());
    const dx = Math.max(view.left + MARGIN / 2 - box.left, Math.min(0, view.right - MARGIN / 2 - box.right));
    const dy = Math.max(view.top + MARGIN / 2 - box.top, Math.min(0, view.bottom - MARGIN / 2 - box.bottom));
    if (dx || dy) await area.translate(area.transform.x + dx, area.transform.y + dy);
  }

  private dragCables(requests: Requests): void {
    const { area } = this;
    const drawing = createPseudoconnection<Schemes, Area2D<Schemes> | Extra>();
    const hide = (cable: Cable | undefined, hidden: boolean) =>
      cable && area.connectionViews.get(keyOf(cable))?.element.toggleAttribute("hidden", hidden);
    const surface: Surface = {
      container: area.container,
      cableIn: ({ id, side, name }) =>
        this.rack.cables.filter(({ to, input }) => side === "input" && to === id && input === name).at(-1),
      draw({ id: nodeId, side, name: key }, pulled) {
        if (!drawing.isMounted()) drawing.mount(area);
        drawing.render(area, area.area.pointer, { type: "socket", nodeId, side, key, element: area.container });
        hide(pulled, true);
      },
      erase(pulled) {
        drawing.unmount(area);
        hide(pulled, false);
      },
    };
    const grab = (event: PointerEvent) => {
      const socket = endAt(event.target as Element);
      this.drag?.cancel();
      if (!socket || event.button !== 0 || !event.isPrimary) return;
      // Rete would move the module.
      event.stopPropagation();
      this.drag = new CableDrag(event, socket, surface, requests);
    };
    area.container.addEventListener("pointerdown", grab, { capture: true });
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
