/* global AudioWorkletProcessor, registerProcessor */
const CHUNK_FRAMES = 4096;

/** Sends the page every frame of its stereo input, interleaved. Any message ends it, and is answered with `null`. */
class Tap extends AudioWorkletProcessor {
  chunk = new Float32Array(2 * CHUNK_FRAMES);
  filled = 0;
  running = true;

  constructor() {
    super();
    this.port.onmessage = () => {
      this.running = false;
      this.port.postMessage(this.chunk.slice(0, this.filled));
      this.port.postMessage(null);
    };
  }

  process(inputs) {
    // Silence may come as no channels at all.
    const input = inputs[0];
    for (let frame = 0; this.running && frame < 128; frame++) {
      this.chunk[this.filled++] = input.length > 0 ? input[0][frame] : 0;
      this.chunk[this.filled++] = input.length > 0 ? input[1][frame] : 0;
    }
    if (this.filled === this.chunk.length) {
      this.port.postMessage(this.chunk);
      this.filled = 0;
    }
    return this.running;
  }
}

registerProcessor("catalogue-tap", Tap);
