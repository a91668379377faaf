/** Measures a node by rendering it offline, in the visitor's own browser. */
import FFT from "fft.js";
import * as Tone from "tone";
import { SAMPLE_RATE } from "../../audio/sample-rate.js";

const SIZE = 32768;
/** Time for a node to settle, and for Tone's Signals to reach its biquads. */
const LEAD = 8192;

/** Makes a node in a context. */
export type Maker = (context: Tone.BaseContext) => Tone.ToneAudioNode;

/** The gain of each FFT bin, from 0 Hz to Nyquist. */
export type Measurement = number[];

async function measure(
  make: Maker,
  input: (frame: number) => number,
  window: (frame: number) => number,
): Promise<Measurement> {
  const context = new Tone.OfflineContext(1, (LEAD + SIZE) / SAMPLE_RATE, SAMPLE_RATE);
  const source = context.createBufferSource();
  source.buffer = context.createBuffer(1, LEAD + SIZE, SAMPLE_RATE);
  source.buffer.copyToChannel(
    Float32Array.from({ length: LEAD + SIZE }, (_, i) => input(i - LEAD)),
    0,
  );
  Tone.connect(source, make(context).toDestination());
  source.start(0);
  const output = (await context.render()).getChannelData(0).subarray(-SIZE);
  context.dispose();

  const fft = new FFT(SIZE);
  const spectrum = fft.createComplexArray() as number[];
  fft.realTransform(
    spectrum,
    output.map((sample, i) => sample * window(i)),
  );
  return Array.from({ length: SIZE / 2 }, (_, bin) => Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1]));
}

export function measureResponse(make: Maker): Promise<Measurement> {
  return measure(
    make,
    (frame) => Number(frame === 0),
    () => 1,
  );
}

/** The spectrum of a full-scale sine after the node, under a squared Hann window. */
export function measureSine(make: Maker, hz: number): Promise<Measurement> {
  const window = (frame: number) => (Math.sin((Math.PI * frame) / SIZE) ** 4 * 16) / (3 * SIZE);
  return measure(make, (frame) => Math.sin((2 * Math.PI * hz * frame) / SAMPLE_RATE), window);
}

export function binOf(hz: number): number {
  return Math.round((hz * SIZE) / SAMPLE_RATE);
}

/** A measurement at some rising frequencies. Each gets the peak of the bins up to the next, or a line between two. */
export function gainsAt(gains: Measurement, frequencies: number[]): number[] {
  return frequencies.map((hz, i) => {
    const at = (hz * SIZE) / SAMPLE_RATE;
    const [below, above] = [gains[Math.floor(at)], gains[Math.ceil(at)]];
    const within = gains.slice(Math.ceil(at), binOf(frequencies[i + 1] ?? hz));
    return Math.max(below + (at % 1) * (above - below), ...within);
  });
}
