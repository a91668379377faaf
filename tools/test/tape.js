/** Records a live context on its audio thread, so that no sample is missed, and times the take by the audio clock. */

// In Chromium `currentFrame` can stand still and then catch up, so the recorder counts frames itself, from the first
// time that it sees it move. Chromium may also pass a few blocks unrendered as it suspends; those are taped as silence.
const RECORDER = `registerProcessor("tape", class extends AudioWorkletProcessor {
  blocks = [];
  process([[input]]) {
    this.opened ??= currentFrame;
    if (currentFrame === this.opened) return true;
    this.first ??= this.next = currentFrame;
    while (this.next < currentFrame) this.add(new Float32Array(128));
    this.add(input ? input.slice() : new Float32Array(128));
    if (this.blocks.length >= 4) this.port.postMessage([this.first, this.blocks.splice(0)]);
    return true;
  }
  add(block) {
    this.blocks.push(block);
    this.next += block.length;
  }
});`;

const nativeOf = ({ rawContext }) => rawContext._nativeContext ?? rawContext;

export function addScript(context, code) {
  return nativeOf(context).audioWorklet.addModule(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
}

/** A running recorder in a Tone context, one for each context. Connect the sound to its `input`. */
export async function startTape(context) {
  await addScript(context, RECORDER);
  const input = context.createAudioWorkletNode("tape", { channelCount: 1, channelCountMode: "explicit" });
  // A source keeps it running through silence.
  const hum = context.createConstantSource();
  hum.offset.value = 0;
  hum.connect(input).connect(context.rawContext.destination);
  hum.start();

  const samples = [];
  let first = NaN;
  let arrival = Promise.withResolvers();
  input.port.onmessage = ({ data }) => {
    first = data[0];
    for (const block of data[1]) samples.push(...block);
    arrival.resolve();
    arrival = Promise.withResolvers();
  };
  const indexOf = (time) => Math.round(time * context.sampleRate) - first;
  const tape = {
    input,
    /** The audio time up to which it has been recorded. */
    get end() {
      return (first + samples.length) / context.sampleRate;
    },
    async reach(time) {
      while (!(tape.end >= time)) await arrival.promise;
    },
    /** What was heard between two audio times, once it has been. */
    async take(from, to) {
      await tape.reach(to);
      return Float32Array.from(samples.slice(Math.max(0, indexOf(from)), indexOf(to)));
    },
  };
  await tape.reach(context.currentTime + 0.05);
  return tape;
}
