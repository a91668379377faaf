import { html } from "lit";
import { MAX_SECONDS, Recording } from "../audio/recording.js";
import { fileNameOf, save } from "../audio/save.js";
import { define, PageElement } from "../ui/element.js";

const clock = (seconds: number) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

/** Records a page, and saves the file when the recording ends, whatever ends it. */
export class RecordButton extends PageElement {
  static override properties = { heading: {}, recording: { state: true } };
  declare heading: string;
  /** Hands the page a recording to feed. */
  declare begin: (recording: Recording) => Promise<void>;
  declare private recording: Recording | undefined;

  private readonly toggle = () =>
    this.attempt(async () => {
      if (this.recording) return this.recording.stop();
      if (!isSecureContext) throw new Error("Browsers can record only over https, or from localhost.");
      const recording = (this.recording = new Recording(() => this.requestUpdate()));
      const askFirst = (event: Event) => event.preventDefault();
      addEventListener("beforeunload", askFirst);
      try {
        await this.begin(recording);
        const file = await recording.file;
        if (recording.seconds > 0) save(fileNameOf(this.heading, "wav"), file);
      } finally {
        removeEventListener("beforeunload", askFirst);
        recording.stop();
        this.recording = undefined;
      }
    });

  protected override render() {
    const { recording } = this;
    return html`
      <button class="button" data-recording=${Boolean(recording)} @click=${this.toggle}>
        ${recording ? "Save the recording" : "Record WAV"}
      </button>
      <span class="quiet" role="timer">
        ${recording ? `${clock(recording.seconds)} of ${clock(MAX_SECONDS)}` : `up to ${MAX_SECONDS / 60} minutes`}
      </span>
      ${this.problemView()}
    `;
  }
}

define("record-button", RecordButton);
