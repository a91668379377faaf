import { fromMidiNotes } from "@buttertone/tone/rx";
import { html, nothing } from "lit";
import { fromEvent, Subscription } from "rxjs";
import type { ToneAudioNode } from "tone";
import { CheckedElement, windowOf, type CheckedProperty } from "../shared/checked-element.js";
import { clamp } from "../shared/numbers.js";
import { midiProblem } from "../shared/midi.js";
import { choice, number, objectWith } from "../shared/properties.js";
import { theme } from "../shared/theme.js";
import { HeldKeys, TAP_SECONDS } from "./held-keys.js";
import { keyboardStyles } from "./keyboard.styles.js";
import { layOut, nameOf, readNote, type Key } from "./layout.js";
import { Letters, NOTE_KEYS, OCTAVE_DOWN, OCTAVE_UP } from "./letters.js";

/** Any of Tone's instruments, or ours. */
export interface Instrument extends ToneAudioNode {
  triggerAttack(...args: never[]): unknown;
  triggerRelease(...args: never[]): unknown;
}

/** What takes letters for itself. In a list, they choose an option. */
const FIELDS = `textarea, select, [role=combobox], [role=listbox], [role=option], [role=textbox],
  input:not([type=range], [type=checkbox], [type=radio], [type=button], [type=file])`;
const note: CheckedProperty = { check: (name, value) => (readNote(name, value), value) };

function takesLetters(focused: Element | null): boolean {
  if (focused?.shadowRoot?.activeElement) return takesLetters(focused.shadowRoot.activeElement);
  return focused !== null && ((focused as HTMLElement).isContentEditable || focused.matches(FIELDS));
}

/**
 * `<bt-keyboard>` plays an instrument from the mouse, several fingers, the computer's keys and MIDI. Its first note
 * starts the audio context, so a page needs no Start button.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { PolySynth } from "buttertone";
 * import "buttertone/ui";
 *
 * const keyboard = document.body.appendChild(document.createElement("bt-keyboard"));
 * keyboard.instrument = new PolySynth(Tone.MonoSynth, { volume: -12 }).toDestination();
 * ```
 * @fires input - A note has started or ended. `detail` is `{ on, note, velocity }`, where `note` is a MIDI number.
 * @fires change - The last key has been let go. `detail` is that note's end.
 * @csspart toolbar - The row of buttons.
 * @csspart button - Each button.
 * @csspart keys - The box around the keys.
 * @csspart key - Each key. It is also `white-key` or `black-key`, and `pressed-key` while it is down.
 */
export class KeyboardElement extends CheckedElement {
  /** @internal */
  static override properties = {
    instrument: objectWith(["triggerAttack", "triggerRelease"], "an instrument, such as a PolySynth"),
    from: note,
    to: note,
    velocity: number("a number above 0, up to 1", (velocity) => velocity > 0 && velocity <= 1),
    computerKeys: { ...choice("page", "focus"), attribute: "computer-keys" },
  };
  /** @internal */
  static override styles = [theme, keyboardStyles];

  /** The instrument to play: any of Tone's, or ours. Without one, the keyboard still fires its events. */
  declare instrument: Instrument | undefined;
  /** The lowest key, as a note or a MIDI number. Default "C3". */
  declare from: string | number | undefined;
  /** The highest key. Default: 16 semitones above `from`. */
  declare to: string | number | undefined;
  /** The velocity of notes that do not come from MIDI. Default 0.8. */
  declare velocity: number | undefined;
  /** When the computer's keys play it: anywhere on the page (the default), or only while it has the focus. */
  declare computerKeys: "page" | "focus" | undefined;

  private readonly keys = new HeldKeys((event) => {
    this.requestUpdate();
    this.emit("input", event);
    if (this.keys.sounding.length === 0) this.emit("change", event);
  });
  /** Ends when it is taken off the page. */
  private listeners = Subscription.EMPTY;
  private readonly letters = new Letters();
  private octaves = 0;
  /** The one key that Tab stops at, by its place. */
  private focused = 0;
  private midi: Subscription | undefined;
  private problem = "";

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    const view = windowOf(this);
    const redraw = () => this.requestUpdate();
    this.listeners = fromEvent<KeyboardEvent>(view, "keydown").subscribe(this.type);
    this.listeners.add(fromEvent<KeyboardEvent>(view, "keyup", { capture: true }).subscribe(this.untype));
    this.listeners.add(fromEvent(view, "blur").subscribe(this.leave));
    for (const type of ["focus", "focusin", "focusout"]) this.listeners.add(fromEvent(view, type).subscribe(redraw));
    void this.letters.askBrowser().then(redraw);
    redraw();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listeners.unsubscribe();
    this.midi?.unsubscribe();
    this.midi = undefined;
    this.keys.liftAll();
    this.keys.playOn(undefined);
  }

  /** The lowest and the highest note, after the octave buttons. */
  private get span(): [number, number] {
    const from = readNote("from", this.from ?? "C3");
    const ends = [from, readNote("to", this.to ?? Math.min(from + 16, 127))];
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    const shift = 12 * clamp(this.octaves, -Math.floor(low / 12), Math.floor((127 - high) / 12));
    return [low + shift, high + shift];
  }

  /** The note of the first computer key: the lowest C. */
  private get firstTyped(): number {
    const [low, high] = this.span;
    return 12 * (Math.ceil(low / 12) - Number(12 * Math.ceil(low / 12) > high));
  }

  private press(holder: string, note: number): void {
    this.keys.playOn(this.instrument);
    if (note <= 127) this.keys.press(holder, { note, velocity: this.velocity ?? 0.8 });
  }

  private shift(octaves: number): void {
    const [before] = this.span;
    this.octaves += octaves;
    if (this.span[0] === before) this.octaves -= octaves;
    this.requestUpdate();
  }

  private readonly type = (event: KeyboardEvent) => {
    const { code, key, repeat, ctrlKey, metaKey, altKey, shiftKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    // The event that a browser fires as it fills in a form has no key.
    if (key && !shiftKey && this.letters.learn(code, key)) this.requestUpdate();
    const unfocused = this.computerKeys === "focus" && !event.composedPath().includes(this);
    const index = NOTE_KEYS.indexOf(code);
    const isOurs = index >= 0 || code === OCTAVE_DOWN || code === OCTAVE_UP;
    if (!isOurs || unfocused || takesLetters(this.ownerDocument.activeElement)) return;
    // Or Firefox may start to search the page for these letters.
    event.preventDefault();
    if (repeat) return;
    if (index >= 0) this.press(code, this.firstTyped + index);
    else this.shift(code === OCTAVE_DOWN ? -1 : 1);
  };

  /** On a Mac, a key that is let go while Command is down has no event of its own. */
  private readonly untype = ({ code }: KeyboardEvent) =>
    this.keys.liftAll((holder) => holder === code || (code.startsWith("Meta") && holder.startsWith("Key")));

  /** The release of a key would go to another window. */
  private readonly leave = () => {
    this.keys.liftAll((holder) => !holder.startsWith("MIDI"));
    this.requestUpdate();
  };

  /** A pointer plays the key that it is over, from press to release. */
  private readonly point = ({ type, button, pointerId, clientX, clientY, currentTarget }: PointerEvent) => {
    const box = currentTarget as HTMLElement;
    if (type === "pointerdown" && button === 0) box.setPointerCapture(pointerId);
    const isDown = ["pointerdown", "pointermove"].includes(type) && box.hasPointerCapture(pointerId);
    const key = isDown ? this.shadowRoot?.elementFromPoint(clientX, clientY) : undefined;
    if (key?.parentElement === box) this.press(`pointer ${pointerId}`, Number((key as HTMLButtonElement).value));
    else this.keys.lift(`pointer ${pointerId}`);
  };

  /** A screen reader or a script clicks a key with no pointer, and never lets go. */
  private readonly tap = ({ detail, target, currentTarget }: MouseEvent) => {
    if (detail > 0 || target === currentTarget) return;
    const { value } = target as HTMLButtonElement;
    this.press(`click ${value}`, Number(value));
    setTimeout(() => this.keys.lift(`click ${value}`), 1000 * TAP_SECONDS);
  };

  private readonly navigate = (event: KeyboardEvent) => {
    const key = event.target as HTMLButtonElement;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const next = { ArrowLeft: key.previousElementSibling, ArrowRight: key.nextElementSibling }[event.key];
    if (event.code === "Enter" || event.code === "Space") this.press(event.code, Number(key.value));
    else if (next) (next as HTMLElement).focus();
    else return;
    event.preventDefault();
  };

  private readonly toggleMidi = async () => {
    const wasOn = this.midi !== undefined;
    this.midi?.unsubscribe();
    this.keys.liftAll((holder) => holder.startsWith("MIDI"));
    const midi = (this.midi = wasOn ? undefined : new Subscription());
    this.problem = "";
    // A MIDI message is no gesture, so this click is the one that allows sound.
    if (midi && !this.instrument?.context.isOffline) void this.instrument?.context.resume();
    try {
      if (midi) midi.add(this.follow(await navigator.requestMIDIAccess()));
    } catch {
      this.problem = midiProblem();
      this.midi = undefined;
    }
    this.requestUpdate();
  };

  private follow(access: MIDIAccess): Subscription {
    return fromMidiNotes(access).subscribe(({ on, note, velocity, channel, expression }) => {
      this.keys.playOn(this.instrument);
      if (on) this.keys.press(`MIDI ${channel} ${note}`, { note, velocity, channel, expression });
      else this.keys.lift(`MIDI ${channel} ${note}`);
    });
  }

  /** @internal */
  protected override willUpdate(): void {
    this.keys.playOn(this.isConnected ? this.instrument : undefined);
  }

  private get hint(): string {
    const { ownerDocument, letters } = this;
    const focused = ownerDocument.activeElement;
    if (!ownerDocument.hasFocus() || focused?.localName === "iframe" || takesLetters(focused))
      return "Click here to play from the computer's keys.";
    const [first, second] = [letters.on("KeyA"), letters.on("KeyS")];
    const key = first ? `The ${first} key` : second ? `The key left of ${second}` : "The middle row's first key";
    return `${key} plays ${nameOf(this.firstTyped)}.`;
  }

  /** @internal */
  protected override render() {
    const { firstTyped, letters } = this;
    const { sounding } = this.keys;
    const keys = layOut(...this.span);
    const keyView = ({ note, black, left, width }: Key, i: number) =>
      html`<button
        part="key ${black ? "black-key" : "white-key"} ${sounding.includes(note) ? "pressed-key" : ""}"
        value=${note}
        tabindex=${i === Math.min(this.focused, keys.length - 1) ? 0 : -1}
        aria-label=${nameOf(note)}
        aria-pressed=${sounding.includes(note)}
        data-letter=${letters.on(NOTE_KEYS[note - firstTyped])}
        .style=${`left: ${100 * left}%; width: ${100 * width}%`}
        @focus=${() => ((this.focused = i), this.requestUpdate())}
      ></button>`;
    const octaveView = (name: string, code: string, octaves: number, sign: string) =>
      html`<button
        part="button"
        aria-label=${name}
        title=${letters.on(code) ? `${name} (${letters.on(code)})` : name}
        @click=${() => this.shift(octaves)}
      >
        ${sign}
      </button>`;
    return html`
      <div part="toolbar">
        <p role="status">${this.hint}</p>
        ${octaveView("Octave down", OCTAVE_DOWN, -1, "−")} ${octaveView("Octave up", OCTAVE_UP, 1, "+")}
        <button part="button" @click=${this.toggleMidi}>${this.midi ? "MIDI is on" : "Use MIDI"}</button>
      </div>
      ${this.problem ? html`<p role="alert">${this.problem}</p>` : nothing}
      <div
        part="keys"
        role="group"
        aria-label="Piano keys"
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerup=${this.point}
        @touchend=${() => this.keys.startSound()}
        @click=${this.tap}
        @lostpointercapture=${this.point}
        @contextmenu=${(event: Event) => event.preventDefault()}
        @keydown=${this.navigate}
      >
        ${keys.map(keyView)}
      </div>
    `;
  }
}
