import { checkInteger, givenOptions } from "@buttertone/core/check";
import { CONTROLLER, fromEachInput, STATUS, type MidiMessage } from "@buttertone/tone/midi";
import { html, nothing, type ReactiveController, type ReactiveElement } from "lit";
import type { Subscription } from "rxjs";
import type { Binding, MidiControl } from "../shared/binding.js";
import { midiProblem } from "../shared/midi.js";
import { isDriven } from "../shared/params.js";
import { valueAt } from "./scale.js";

/** A controller has no release, so a pause as long as this ends its gesture. */
const REST_MS = 400;

export function checkControl(name: string, given: unknown): MidiControl {
  const { controller, channel } = Object.fromEntries(givenOptions(given, ["controller", "channel"], name));
  return {
    controller: checkInteger(`${name}.controller`, controller, 0, CONTROLLER.allSoundOff - 1),
    ...(channel !== undefined && { channel: checkInteger(`${name}.channel`, channel, 1, 16) }),
  };
}

/** One request serves every knob, so that the browser asks the user once. */
let access: Promise<MIDIAccess> | undefined;

interface Actions {
  /** From 0 to 1. */
  turn(position: number): void;
  finish(): void;
  /** The user has taught it a controller, or had it forget one. */
  learnt(): void;
}

/** Ties a knob to a MIDI controller, for as long as it is on the page. */
export class MidiLearn implements ReactiveController {
  learning = false;
  problem: string | undefined;
  private own: MidiControl | undefined;
  /** Where its controller is kept, if the knob is on an option of a node. */
  private binding: Binding | undefined;
  private option = "";
  private listening: { subscription?: Subscription } | undefined;
  private timer: number | undefined;
  private readonly update = () => this.host.requestUpdate();

  constructor(
    private readonly host: ReactiveElement,
    private readonly actions: Actions,
  ) {
    host.addController(this);
  }

  get control(): MidiControl | undefined {
    return this.own ?? this.binding?.midi.get(this.option);
  }
  set control(control: MidiControl | undefined) {
    const { binding, option } = this;
    this.own = binding ? undefined : control;
    if (control) binding?.midi.set(option, control);
    else binding?.midi.delete(option);
    for (const update of binding?.knobs.keys() ?? [this.update]) update();
  }

  keepWith(binding: Binding | undefined, option: string): void {
    if (binding !== this.binding) this.leave();
    if (this.host.isConnected) binding?.knobs.set(this.update, option);
    this.binding = binding;
    this.option = option;
    if (binding && this.own) this.control = this.own;
  }

  /** Starts to learn, or else gives up learning, or else forgets. */
  readonly toggle = () => {
    const forgets = !this.learning && this.control;
    this.learning = !this.learning && !forgets;
    this.problem = undefined;
    this.update();
    if (forgets) this.learn(undefined);
  };

  hostConnected(): void {
    this.update();
  }

  hostUpdated(): void {
    const isWanted = this.host.isConnected && (this.learning || this.control || this.standsIn);
    if (!isWanted) this.stop();
    else if (!this.listening) void this.listen();
  }

  hostDisconnected(): void {
    this.learning = false;
    this.leave();
    this.stop();
  }

  view() {
    const { learning, control } = this;
    if (!learning && !control && !("requestMIDIAccess" in navigator)) return nothing;
    const state = learning ? "Move…" : control ? `CC ${control.controller}` : "";
    const action = learning ? "Stop learning" : control ? "Forget this controller" : "Learn a MIDI controller";
    const status = learning ? "Move a MIDI controller" : state;
    return html`<button part="midi" class=${state && "on"} tabindex="-1" title="${action} (M)" @click=${this.toggle}>
        ${state || "MIDI"}</button
      ><span role="status">${status}</span>`;
  }

  /** The first of a node's knobs also moves the mapped options that no knob shows, as in a panel's closed sections. */
  private get standsIn(): boolean {
    const [first] = this.binding?.midi.size ? this.binding.knobs.keys() : [];
    return first === this.update;
  }

  private leave(): void {
    this.binding?.knobs.delete(this.update);
    const [next] = this.binding?.knobs.keys() ?? [];
    next?.();
  }

  private learn(control: MidiControl | undefined): void {
    this.learning = false;
    this.control = control;
    this.actions.learnt();
  }

  private stop(): void {
    this.listening?.subscription?.unsubscribe();
    this.listening = undefined;
  }

  private async listen(): Promise<void> {
    const listening: MidiLearn["listening"] = (this.listening = {});
    try {
      const source = await (access ??= navigator.requestMIDIAccess());
      if (this.listening !== listening) return;
      listening.subscription = fromEachInput(source, undefined, (messages) => messages).subscribe(this.hear);
    } catch {
      access = undefined;
      this.learning = false;
      this.problem = midiProblem();
      this.update();
    }
  }

  private readonly hear = ({ kind, channel, first: controller, second: value }: MidiMessage) => {
    if (kind !== STATUS.controlChange || controller >= CONTROLLER.allSoundOff) return;
    if (this.learning) this.learn({ controller, channel });
    const { actions, binding } = this;
    const isMoved = (control?: MidiControl) =>
      controller === control?.controller && channel === (control.channel ?? channel);
    // A controller's centre is 64, so its lower half has one step more.
    const position = value > 64 ? (value - 1) / 126 : value / 128;
    for (const [option, control] of binding && this.standsIn ? binding.midi : []) {
      if (!binding || !isMoved(control) || [...binding.knobs.values()].includes(option)) continue;
      const [description, signal] = [binding.describe(option), binding.signalOf(option)];
      if (description?.kind === "number" && !(signal && isDriven(signal)))
        binding.write(option, valueAt(description, position));
    }
    if (!isMoved(this.control)) return;
    actions.turn(position);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(actions.finish, REST_MS);
  };
}
