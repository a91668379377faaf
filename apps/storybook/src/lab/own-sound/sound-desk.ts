import { html, nothing } from "lit";
import type { Sound } from "../../audio/read-sound.js";
import { define } from "../../ui/element.js";
import { SoundPicker } from "../../ui/sound-picker.js";
import { save } from "../../audio/save.js";
import { coreSpec, type Settings } from "../spec.js";
import { record, type Recording } from "./microphone.js";
import "./sound-desk.css";
import { toWav } from "../../audio/wav.js";

function describe({ name, buffer: { duration, sampleRate, numberOfChannels } }: Sound) {
  const channels = ["mono", "stereo"][numberOfChannels - 1] ?? `${numberOfChannels} channels`;
  return html`<b>${name}</b>
    <span class="quiet">${duration.toFixed(1)} s, ${sampleRate / 1000} kHz, ${channels}</span>`;
}

/** Takes a dropped file or a recording, and gives it back filtered. */
export class SoundDesk extends SoundPicker {
  static override properties = { ...SoundPicker.properties, settings: { attribute: false }, progress: { state: true } };
  declare settings: Settings;
  declare private progress: number | undefined;
  private recording: Recording | undefined;
  private asking = false;

  /** Anywhere on the page, since a file that misses would take the browser away from it. */
  private readonly drop = (event: DragEvent) => {
    event.preventDefault();
    void this.take(event.dataTransfer?.files[0]);
  };
  private readonly allowDrop = (event: DragEvent) => event.preventDefault();

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("dragover", this.allowDrop, { signal: this.lifetime });
    addEventListener("drop", this.drop, { signal: this.lifetime });
  }

  private readonly toggleRecording = () =>
    this.attempt(async () => {
      if (this.recording || this.asking) return this.recording?.stop();
      this.asking = true;
      const recording = (this.recording = await record().finally(() => (this.asking = false)));
      this.atEnd(recording.stop);
      this.requestUpdate();
      const file = await recording.file;
      this.recording = undefined;
      if (this.isConnected) await this.take(file);
    });

  private readonly download = () =>
    this.attempt(async () => {
      const { name, buffer } = this.sound as Sound;
      try {
        const wav = await toWav(buffer, coreSpec(this.settings, buffer.sampleRate), (share) => (this.progress = share));
        save(`${name.replace(/\.\w+$/, "")} (filtered).wav`, wav);
      } finally {
        this.progress = undefined;
      }
    });

  protected override render() {
    const { sound, reading, recording, progress } = this;
    const idle = sound ? describe(sound) : "Drop an audio file anywhere on this page. It never leaves your device.";
    return html`
      <p role="status">${recording ? "Recording…" : reading ? `Reading ${reading.name}…` : idle}</p>
      <div>
        ${this.pickerView("Choose a file")}
        <button class="button" @click=${this.toggleRecording}>
          ${recording ? "Stop recording" : "Record the microphone"}
        </button>
        <button class="button" ?disabled=${!sound || progress !== undefined} @click=${this.download}>
          Download WAV
        </button>
      </div>
      ${progress === undefined ? nothing : html`<progress aria-label="Filtering" .value=${progress}></progress>`}
      ${this.problemView()}
    `;
  }
}

define("sound-desk", SoundDesk);
