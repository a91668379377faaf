import { PolySynth } from "buttertone";
import { html } from "lit";
import * as Tone from "tone";
import { smoothTo } from "../../audio/smooth.js";
import { SAMPLE_RATE } from "../../audio/sample-rate.js";
import { withUnit, type Values } from "../../controls/controls.js";
import { amount } from "../../controls/filter-controls.js";
import { inPage } from "../../stage/in-page.js";
import type { Instrument } from "../../stage/instrument.js";
import { define, PageElement } from "../../ui/element.js";
import { SIDES, verdictsView, type Side } from "./comparison.js";

const SECONDS = 4;

function synthOf(side: Side, { wave, voices }: Values, context: Tone.BaseContext) {
  const options = {
    context,
    volume: -12 - 10 * Math.log10(Number(voices)),
    oscillator: { type: wave as "sawtooth" },
    envelope: { release: 0.1 },
    filter: { rolloff: -24 as const },
  };
  if (side === "Buttertone") return new PolySynth(Tone.MonoSynth, { ...options, maxPolyphony: 256 });
  return new Tone.PolySynth({ context, voice: Tone.MonoSynth, options, maxPolyphony: 256 });
}

/** The notes of one wide chord, doubled a little apart once they run out. */
function chordOf(voices: unknown): number[] {
  const steps = [0, 7, 12, 16, 19, 23, 26, 31, 36, 38, 43];
  return Array.from({ length: Number(voices) }, (_, i) => 65.4 * 2 ** (steps[i % 11] / 12 + Math.floor(i / 11) / 200));
}

/** Tone's PolySynth has no response to ask for. This is that of a voice's filter while its note is held. */
function heldToneFilter(context: Tone.BaseContext): Tone.Filter {
  const { filter, filterEnvelope } = Tone.MonoSynth.getDefaults();
  const { baseFrequency, octaves, sustain, exponent } = filterEnvelope;
  const frequency = Number(baseFrequency) * (1 + (2 ** octaves - 1) * sustain ** exponent);
  return new Tone.Filter({ context, frequency, Q: filter.Q, rolloff: -24 });
}

/** Milliseconds to render the chord offline. */
async function time(side: Side, values: Values): Promise<number> {
  const context = new Tone.OfflineContext(2, SECONDS, SAMPLE_RATE);
  const synth = synthOf(side, values, context).toDestination();
  if ("ready" in synth) await synth.ready;
  synth.triggerAttack(chordOf(values.voices), 0);
  const start = performance.now();
  await context.render();
  const taken = performance.now() - start;
  context.dispose();
  return taken;
}

/** Times both synths on request, as it keeps the machine busy for some seconds. */
class VoiceRace extends PageElement {
  static override properties = { values: { attribute: false } };
  declare values: Values;
  private result: { voices: number; times: number[] } | undefined;
  private busy = false;

  private readonly measure = () =>
    this.attempt(async () => {
      const { values } = this;
      const times = SIDES.map(() => Infinity);
      this.busy = true;
      try {
        for (let round = 0; round < 2; round++) {
          for (const [i, side] of SIDES.entries()) {
            this.lifetime.throwIfAborted();
            times[i] = Math.min(times[i], await time(side, values));
          }
        }
        this.result = { voices: Number(values.voices), times };
      } finally {
        this.busy = false;
      }
    });

  protected override render() {
    const { result, busy } = this;
    const verdict = (i: number) =>
      result &&
      `${result.times[i].toFixed(0)} ms: about ${withUnit(Math.floor((result.voices * SECONDS * 1000) / result.times[i]), "voices")} in real time`;
    const summary = result
      ? `Tone took ${(result.times[1] / result.times[0]).toFixed(1)} times as long for ${result.voices} voices.`
      : `Each synth renders ${SECONDS} seconds of the chord, twice.`;
    return html`
      ${verdictsView((i) => verdict(i) ?? "Not measured yet")}
      <div class="bar">
        <p role="status">${busy ? "Measuring…" : summary}</p>
        <button class="button" ?disabled=${busy} @click=${this.measure}>Measure on this machine</button>
      </div>
      ${this.problemView()}
    `;
  }
}

define("voice-race", VoiceRace);

export const voices: Instrument = {
  title: "A/B: voices",
  blurb: "The same chord on both PolySynths. Add voices until one of them crackles, or let the page time them.",
  controls: [
    { name: "listen", label: "Listen to", options: SIDES, value: "Buttertone" },
    amount({ name: "voices", label: "Voices", min: 4, max: 128, step: 1, value: 32 }),
    { name: "wave", label: "Waveform", options: ["sawtooth", "fatsawtooth"], value: "sawtooth" },
  ],
  extras: (values) => html`<voice-race .values=${values}></voice-race>`,
  launch: inPage((initial) => {
    const context = Tone.getContext();
    const toneFilter = heldToneFilter(context);
    let values = initial;
    // Only the side that is heard exists, or it would share the other's dropouts.
    const start = () => {
      const synth = synthOf(values.listen as Side, values, context).toDestination();
      if (!context.isOffline) synth.triggerAttack(chordOf(values.voices));
      return synth;
    };
    let synth = start();
    let restart = 0;
    let toneGains: Float32Array = new Float32Array();
    // The synth is replaced a moment after a change, so the plot is given something that outlasts it.
    const heard = {
      getFrequencyResponse(len: number) {
        if (values.listen === "Buttertone" && synth instanceof PolySynth) return synth.getFrequencyResponse(len);
        return toneGains.length === len ? toneGains : (toneGains = toneFilter.getFrequencyResponse(len));
      },
    };
    return {
      curves: () => [{ node: heard }],
      set(changes) {
        values = { ...values, ...changes };
        smoothTo(synth.volume, -100);
        context.clearTimeout(restart);
        restart = context.setTimeout(() => {
          synth.dispose();
          synth = start();
        }, 0.2);
      },
      dispose() {
        context.clearTimeout(restart);
        for (const each of [synth, toneFilter]) each.dispose();
      },
    };
  }),
};
