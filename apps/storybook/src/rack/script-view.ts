import { html } from "lit";
import { OWN_SOUND_FILE } from "../audio/source.js";
import { toWav } from "../audio/wav.js";
import { downloadPage } from "../editor/download.js";
import "../ui/code-block.js";
import { define, PageElement } from "../ui/element.js";
import { linkToWork, MAX_LINK_LENGTH } from "../storage/link.js";
import { pack } from "./packed.js";
import { has, type Rack } from "./rack.js";
import { scriptOf } from "./script.js";

function dataUrlOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(String(reader.result)), onerror: reject });
    reader.readAsDataURL(file);
  });
}

/** What a rack hands out: its script, its link and its page. */
class RackScript extends PageElement {
  static override properties = { rack: { attribute: false }, sound: { attribute: false } };
  declare rack: Rack;
  /** The visitor's own. */
  declare sound: AudioBuffer | undefined;

  private readonly download = () =>
    this.attempt(async () => {
      const { rack, sound } = this;
      const url = sound && has(rack, "sound") ? await dataUrlOf(await toWav(sound)) : undefined;
      await downloadPage("Buttertone rack", scriptOf(rack, url));
    });

  protected override render() {
    const link = linkToWork("rack--rack", "rack", pack(this.rack));
    return html`
      <code-block heading="Script" .code=${scriptOf(this.rack, this.sound && OWN_SOUND_FILE)}></code-block>
      <div class="card bar">
        ${
          link
            ? html`<copy-button .text=${link} label="Copy link"></copy-button>`
            : html`<p class="quiet">This patch is past a link's ${MAX_LINK_LENGTH} characters.</p>`
        }
        <button class="button" @click=${this.download}>Download as a page</button>
        ${this.problemView()}
      </div>
    `;
  }
}

define("rack-script", RackScript);
