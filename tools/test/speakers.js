/**
 * A script for a page that is built before its first click. It records all that the page sends to its loudspeakers,
 * from time 0 of the audio clock, and resumes the context at a click, as the manual tells users to.
 */
{
  const WINDOW_SECONDS = 0.05;
  // The first blocks may pass before it is made. It counts frames itself, as `currentFrame` can lag: see tape.js.
  const RECORDER = `registerProcessor("speakers", class extends AudioWorkletProcessor {
    samples = [];
    frames = 0;
    process([[input = new Float32Array(128)]]) {
      for (; this.frames < currentFrame; this.frames++) this.samples.push(0);
      this.frames += input.length;
      if (this.samples.push(...input) >= 4096) this.port.postMessage(Float32Array.from(this.samples.splice(0)));
      return true;
    }
  });`;

  const samples = [];
  const loading = [];
  let arrival = Promise.withResolvers();
  let context, tap;

  const { addModule } = Worklet.prototype;
  Worklet.prototype.addModule = function (...args) {
    loading.push(addModule.apply(this, args));
    return loading.at(-1);
  };

  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode && this.context instanceof AudioContext) {
      tap ??= record(this.context);
      connect.call(this, tap, rest[0]);
    }
    return connect.call(this, target, ...rest);
  };

  function record(live) {
    context = live;
    const mono = new GainNode(context, { channelCount: 1, channelCountMode: "explicit" });
    const start = () => {
      const recorder = mono.connect(new AudioWorkletNode(context, "speakers"));
      connect.call(recorder, context.destination);
      recorder.port.onmessage = ({ data }) => {
        samples.push(...data);
        arrival.resolve();
        arrival = Promise.withResolvers();
      };
    };
    const url = URL.createObjectURL(new Blob([RECORDER], { type: "text/javascript" }));
    loading.push(context.audioWorklet.addModule(url).then(start));
    return mono;
  }

  /** The level in dB of each window, and its brightness: that of the sine that is as steep for its level, in Hz. */
  function contour(sound, sampleRate) {
    const size = Math.round(WINDOW_SECONDS * sampleRate);
    return Array.from({ length: sound.length / size }, (_, n) => {
      let [power, slopePower] = [1e-20, 1e-20];
      for (let i = n * size + 1; i < (n + 1) * size; i++) {
        // A Hann window, so that the phase of a low note hardly matters.
        const weight = 1 - Math.cos((2 * Math.PI * i) / size);
        power += weight * sound[i] ** 2;
        slopePower += weight * (sound[i] - sound[i - 1]) ** 2;
      }
      return { level: 10 * Math.log10(power / size), hz: (Math.sqrt(slopePower / power) * sampleRate) / (2 * Math.PI) };
    });
  }

  globalThis.speakers = {
    contour,
    /** Once the worklets have loaded, prints the state of the context. Asking the page instead would count as a click. */
    async askForClick() {
      await new Promise((resolve) => setTimeout(resolve, 100));
      await Promise.allSettled(loading);
      addEventListener("click", () => context?.resume());
      console.debug(`Click now: ${context?.state ?? "no context"}`);
    },
    /** The contour of so many seconds from an audio time, once they have been played. */
    async take(from, seconds) {
      const { sampleRate } = context;
      const [start, end] = [from, from + seconds].map((time) => Math.round(time * sampleRate));
      while (samples.length < end) await arrival.promise;
      return contour(samples.slice(start, end), sampleRate);
    },
    peak: () => samples.reduce((peak, x) => Math.max(peak, Math.abs(x)), 0),
  };
}
