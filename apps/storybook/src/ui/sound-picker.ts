import { html } from "lit";
import { readSound, type Sound } from "../audio/read-sound.js";
import { define, PageElement } from "./element.js";
import { fileButton } from "./file-button.js";

/** Takes a file, picked or dropped, and sends its sound up the page in a `sound` event. */
export class SoundPicker extends PageElement {
  static override properties = { playing: { attribute: false } };
  /** Whether the last sound is still the one in use. */
  declare playing: boolean;
  protected sound: Sound | undefined;
  protected reading: File | undefined;

  readonly take = (file?: File) =>
    file &&
    this.attempt(async () => {
      this.reading = file;
      try {
        const sound = await readSound(file);
        if (this.reading !== file) return;
        this.sound = sound;
        this.dispatchEvent(new CustomEvent("sound", { detail: sound, bubbles: true }));
      } finally {
        if (this.reading === file) this.reading = undefined;
      }
    });

  protected pickerView(text: string) {
    return fileButton(text, "audio/*,.aif,.aiff,.aifc,.caf,.m4a,.mov,.mp4,.rf64", this.take);
  }

  protected override render() {
    const name = this.reading ? "Reading…" : this.playing && this.sound?.name;
    return html`
      <div class="control"><span>Your own sound</span>${this.pickerView(name || "Choose a file")}</div>
      ${this.problemView()}
    `;
  }
}

define("sound-picker", SoundPicker);
