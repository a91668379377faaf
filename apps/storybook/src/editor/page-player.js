// The Play and Stop button. Each run of the patch has a frame of its own, and all that it started ends with that frame.
{
  const [button, problem] = ["#play", "#problem"].map((selector) => document.querySelector(selector));
  let frame, loaded, runtime;

  // Safari lets a frame make sound only if it existed at the click, so the next one is made ahead.
  const prepare = () => {
    frame = document.querySelector("#frame").content.firstChild.cloneNode();
    loaded = new Promise((resolve) => (frame.onload = resolve));
    document.body.append(frame);
  };

  const play = async () => {
    await loaded;
    const inner = frame.contentWindow;
    const { text } = document.querySelector("#runtime");
    inner.document.head.append(Object.assign(inner.document.createElement("script"), { text }));
    runtime = inner.PatchRuntime;
    const fail = ({ message, line }) => (problem.textContent = line ? `Line ${line}: ${message}` : message);
    problem.textContent = "";
    inner.focus();
    await runtime.run(document.querySelector("#patch").text.slice(1), { fail });
  };

  const stop = async () => {
    const [ended, faded] = [frame, runtime?.close()];
    ended.hidden = true;
    prepare();
    await faded;
    ended.remove();
  };

  prepare();
  button.onclick = () => {
    const starts = button.textContent === "Play";
    button.textContent = starts ? "Stop" : "Play";
    return starts ? play() : stop();
  };
}
