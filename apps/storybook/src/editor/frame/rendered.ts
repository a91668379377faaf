import * as Tone from "tone";

const [WIDTH, HEIGHT] = [900, 120];

/** Draws a buffer that a patch has returned, as `Tone.Offline` gives one, with a button that plays it. */
export function showRendered(buffer: unknown): void {
  if (!(buffer instanceof Tone.ToneAudioBuffer)) return;
  const samples = buffer.getChannelData(0);
  const peak = samples.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT, role: "img" });
  canvas.ariaLabel = `The rendered waveform, with a peak of ${peak.toPrecision(3)}`;
  canvas.style.width = "100%";
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = "#c98a00";
  samples.forEach((x, i) => pen.fillRect((WIDTH * i) / samples.length, ((HEIGHT - 2) * (1 - x / peak)) / 2, 1, 2));
  const button = document.createElement("button");
  button.textContent = `Play the rendered ${buffer.duration.toPrecision(2)} s`;
  button.onclick = () => new Tone.Player(buffer).toDestination().start();
  document.body.append(canvas, button);
}
