// The Play and Stop button. Each run of the patch has a frame of its own, and all that it started ends with that frame.
{
  const [button, problem] = ["#play", "#problem"].map((selector) => document.querySelector(selector));
  // What would end a script early has had a backslash put after its "<".
  const textOf = (selector) => document.querySelector(selector).text.replace(/<\\(\\*(?:\/script|!--))/gi, "<$1");

  // Safari lets a frame make sound only if it existed at the click, so the next one is made ahead.
  const prepare = () => {
    const frame = document.querySelector("#frame").content.firstChild.cloneNode();
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    document.body.append(frame);
    return { frame, loaded };
  };

  const play = async ({ frame, loaded }) => {
    problem.textContent = "";
    await loaded;
    const inner = frame.contentWindow;
    inner.document.head.append(Object.assign(inner.document.createElement("script"), { text: textOf("#runtime") }));
    const fail = ({ message, line }) =>
      frame.hidden || (problem.textContent = line ? `Line ${line}: ${message}` : message);
    inner.focus();
    await inner.PatchRuntime.run(textOf("#patch").slice(1), { fail, warn: fail });
  };

  const stop = async ({ frame, started }) => {
    frame.hidden = true;
    await started;
    await frame.contentWindow.PatchRuntime.close();
    frame.remove();
  };

  let run = prepare();
  button.onclick = ({ detail }) => {
    // A double click means one press.
    if (detail > 1) return;
    if (run.started) {
      stop(run);
      run = prepare();
    } else {
      run.started = play(run);
    }
    button.textContent = run.started ? "Stop" : "Play";
  };
}
