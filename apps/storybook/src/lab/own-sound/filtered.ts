import { Processor, type FilterSpec } from "buttertone/core";
import { toWav } from "../../audio/wav.js";

/** A sound through a filter and then a gain, as a WAV, and the highest magnitude in it. */
export async function filtered(sound: AudioBuffer, spec: FilterSpec, gain: number, progress: (share: number) => void) {
  const processor = new Processor({ ...spec, channels: sound.numberOfChannels });
  let peak = 0;
  const file = await toWav(sound, (block, share) => {
    processor.process(block, block);
    for (const samples of block) {
      for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs((samples[i] *= gain)));
    }
    progress(share);
  });
  return { file, peak };
}
