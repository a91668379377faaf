import { html } from "lit";
import { MAX_SECONDS, Recording } from "../audio/recording.js";
import { fileNameOf, save } from "../audio/save.js";
import { define, PageElement } from "../ui/element.js";

/** The time that a browser gets to begin a download before its page goes. */
const DOWNLOAD_START_MS = 500;

const clock = (seconds: number) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

/** Records a page, and saves the file when the recording ends, whatever ends it. */
export class RecordButton extends PageElement {
  static override properties = { heading: {}, recording: { state: true } };
  declare heading: string;
  /** Hands the page a recording to feed. */
  declare begin: (recording: Recording) => Promise<void>;
  declare private recording: Recording | undefined;

  /** Following a link would unload the page with the recording in it, so the file is saved first. */
  private readonly saveFirst = (event: MouseEvent) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>("a[target=_top]");
    const { recording } = this;
    if (!link || !recording || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    recording.stop();
    void recording.file.then(() => setTimeout(() => window.open(link.href, "_top"), DOWNLOAD_START_MS));
  };

  private readonly toggle = () =>
    this.attempt(async () => {
      if (this.recording) return this.recording.stop();
      if (!isSecureContext) throw new Error("Browsers can record only over https, or from localhost.");
      const recording = (this.recording = new Recording(() => this.requestUpdate()));
      const listening = new AbortController();
      addEventListener("beforeunload", (event) => event.preventDefault(), { signal: listening.signal });
      addEventListener("click", this.saveFirst, { signal: listening.signal });
      try {
        await this.begin(recording);
        const file = await recording.file;
        if (recording.seconds > 0) save(fileNameOf(this.heading, "wav"), file);
      } finally {
        listening.abort();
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
