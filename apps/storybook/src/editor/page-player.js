// The Play and Stop button. It comes before Tone, so that it knows every audio context.
{
  const button = document.querySelector("#play");
  const contexts = [];
  let playing = false;
  let begun = false;

  window.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      contexts.push(this);
      if (!playing) this.suspend();
    }
    // Many patches resume at any click.
    async resume() {
      if (playing) await super.resume();
    }
  };

  const runPatch = () => {
    const { text } = document.querySelector("#patch");
    document.body.append(Object.assign(document.createElement("script"), { type: "module", text }));
  };

  button.onclick = () => {
    playing = !playing;
    button.textContent = playing ? "Stop" : "Play";
    for (const context of contexts) if (context.state !== "closed") context[playing ? "resume" : "suspend"]();
    if (!begun) runPatch();
    begun = true;
  };
  addEventListener("error", ({ message }) => (document.querySelector("#problem").textContent = message));
}
