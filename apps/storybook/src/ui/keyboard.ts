import { fromMidiNotes, type NoteEvent } from "buttertone/rx";
import { html } from "lit";
import { fromEvent, Subscription } from "rxjs";
import { define, PageElement } from "./element.js";
import "./keyboard.css";

/** By their place on the keyboard, whatever its layout: the home row is the white keys. */
export const KEY_LETTERS = "AWSEDFTGYHUJKOLP";
const NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];
const KEYS = 17;

/** Keys on the screen, the computer's keys and MIDI, as `note` events. */
export class Keyboard extends PageElement {
  private lowest = 48;
  /** The note that each finger, key or MIDI key holds. */
  private readonly held = new Map<string, number>();
  private life = new Subscription();
  private midi = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.life = fromEvent<KeyboardEvent>(window, "keydown").subscribe(this.type);
    this.life.add(fromEvent<KeyboardEvent>(window, "keyup").subscribe(({ code }) => this.lift(code)));
    // The release of a key would go to another window.
    const typed = () => [...this.held.keys()].filter((holder) => !holder.startsWith("midi"));
    this.life.add(fromEvent(window, "blur").subscribe(() => typed().forEach((holder) => this.lift(holder))));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.life.unsubscribe();
  }

  private send(detail: NoteEvent): void {
    this.dispatchEvent(new CustomEvent("note", { detail, bubbles: true }));
    this.requestUpdate();
  }

  private press(holder: string, note: number, velocity = 0.8): void {
    if (this.held.get(holder) === note) return;
    this.lift(holder);
    this.held.set(holder, note);
    this.send({ on: true, note, velocity });
  }

  private lift(holder: string): void {
    const note = this.held.get(holder);
    if (note === undefined) return;
    this.held.delete(holder);
    this.send({ on: false, note, velocity: 0 });
  }

  private shift(octaves: number): void {
    this.lowest = Math.min(84, Math.max(12, this.lowest + 12 * octaves));
    this.requestUpdate();
  }

  private readonly type = ({ code, repeat, ctrlKey, metaKey, altKey, target }: KeyboardEvent) => {
    const writing = (target as Element).closest?.("[contenteditable], textarea, select, input:not([type=range])");
    if (repeat || ctrlKey || metaKey || altKey || writing) return;
    const index = [...KEY_LETTERS].findIndex((letter) => code === `Key${letter}`);
    if (index >= 0) this.press(code, this.lowest + index);
    else if (code === "KeyZ" || code === "KeyX") this.shift(code === "KeyZ" ? -1 : 1);
    else if ((code === "Enter" || code === "Space") && this.noteOf(target)) this.press(code, this.noteOf(target));
  };

  private noteOf(target: EventTarget | null): number {
    return this.contains(target as Node) ? Number((target as HTMLElement).dataset.note ?? 0) : 0;
  }

  /** A finger or the mouse plays the key that it is over, from press to release. */
  private readonly point = ({ type, pointerId, clientX, clientY, currentTarget }: PointerEvent) => {
    const keys = currentTarget as HTMLElement;
    if (type === "pointerdown") keys.setPointerCapture(pointerId);
    const down = type !== "lostpointercapture" && keys.hasPointerCapture(pointerId);
    const note = down && this.noteOf(document.elementFromPoint(clientX, clientY));
    if (note) this.press(`pointer ${pointerId}`, note);
    else this.lift(`pointer ${pointerId}`);
  };

  private readonly connect = () =>
    this.attempt(async () => {
      if (!navigator.requestMIDIAccess) throw new Error("This browser has no MIDI.");
      const access = await navigator.requestMIDIAccess().catch((cause: unknown) => {
        throw new Error("MIDI was refused. Allow it in the site's settings, and try again.", { cause });
      });
      this.midi = true;
      const play = ({ on, note, velocity, channel }: NoteEvent) =>
        on ? this.press(`midi ${channel} ${note}`, note, velocity) : this.lift(`midi ${channel} ${note}`);
      this.life.add(fromMidiNotes(access).subscribe(play));
    });

  protected override render() {
    const sounding = [...this.held.values()];
    const key = (index: number) => {
      const note = this.lowest + index;
      const name = NAMES[note % 12];
      return html`<button
        class=${name.length > 1 ? "black" : "white"}
        data-note=${note}
        aria-label="${name}${Math.floor(note / 12) - 1}"
        aria-pressed=${sounding.includes(note)}
        data-letter=${KEY_LETTERS[index] ?? ""}
      ></button>`;
    };
    return html`
      <div class="bar">
        <h2>Keyboard, from C${this.lowest / 12 - 1}</h2>
        <button class="button" title="Z" @click=${() => this.shift(-1)}>Octave down</button>
        <button class="button" title="X" @click=${() => this.shift(1)}>Octave up</button>
        <button class="button" ?disabled=${this.midi} @click=${this.connect}>
          ${this.midi ? "MIDI is on" : "Use MIDI"}
        </button>
      </div>
      ${this.problemView()}
      <div
        class="keys"
        role="group"
        aria-label="Keys"
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @lostpointercapture=${this.point}
      >
        ${Array.from({ length: KEYS }, (_, i) => key(i))}
      </div>
    `;
  }
}

define("play-keys", Keyboard);
