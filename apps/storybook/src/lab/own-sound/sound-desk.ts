import { html, nothing } from "lit";
import { decibels } from "../../audio/curves.js";
import type { Sound } from "../../audio/read-sound.js";
import { define } from "../../ui/element.js";
import { messageView, type Message } from "../../ui/message.js";
import { SoundPicker } from "../../ui/sound-picker.js";
import { save } from "../../audio/save.js";
import { coreSpec, type Settings } from "../spec.js";
import { filtered } from "./filtered.js";
import { record, type Recording } from "./microphone.js";
import "./sound-desk.css";

function describe({ name, buffer: { duration, sampleRate, numberOfChannels } }: Sound) {
  const channels = ["mono", "stereo"][numberOfChannels - 1] ?? `${numberOfChannels} channels`;
  return html`<b>${name}</b>
    <span class="quiet">${duration.toFixed(1)} s, ${sampleRate / 1000} kHz, ${channels}</span>`;
}

/** Takes a dropped file or a recording, and gives it back filtered. */
export class SoundDesk extends SoundPicker {
  static override properties = {
    ...SoundPicker.properties,
    settings: { attribute: false },
    progress: { state: true },
    notice: { state: true },
  };
  declare settings: Settings;
  declare private progress: number | undefined;
  declare private notice: Message | undefined;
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
    this.whenWorkChanges(() => (this.notice = undefined));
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

  /** Most players clip at full scale, so a louder result is turned down, unless the visitor asks for it as it is. */
  private readonly download = (mayClip = false) =>
    this.attempt(async () => {
      const { name, buffer } = this.sound as Sound;
      const spec = coreSpec(this.settings, buffer.sampleRate);
      const render = (gain: number) => filtered(buffer, spec, gain, (share) => (this.progress = share));
      this.notice = undefined;
      try {
        const { file, peak } = await render(1);
        const lowers = peak > 1 && !mayClip;
        save(`${name.replace(/\.\w+$/, "")} (filtered).wav`, lowers ? (await render(1 / peak)).file : file);
        if (!lowers) return;
        const excess = Math.ceil(10 * decibels(peak)) / 10;
        this.notice = {
          text: `The filtered sound peaks ${excess} dB over full scale, so the file was turned down by that much.`,
          offer: ["Download it unchanged", () => void this.download(true)],
        };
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
        <button class="button" ?disabled=${!sound || progress !== undefined} @click=${() => this.download()}>
          Download WAV
        </button>
      </div>
      ${progress === undefined ? nothing : html`<progress aria-label="Filtering" .value=${progress}></progress>`}
      ${this.problemView()} ${messageView(this.notice)}
    `;
  }
}

define("sound-desk", SoundDesk);
