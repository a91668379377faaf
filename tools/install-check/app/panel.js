// The elements in React, whose StrictMode mounts everything twice.
import { Filter, ParametricEQ, PolySynth } from "buttertone";
import "buttertone/ui";
import { createElement as h, StrictMode, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import * as Tone from "tone";

// Tone's own clock is a blob, and takes this setting under a strict policy.
Tone.getContext().clockSource = "timeout";

function Panel() {
  const [nodes, setNodes] = useState();
  const [cutoff, setCutoff] = useState();
  useEffect(() => {
    const made = { synth: new PolySynth(), filter: new Filter(2000), eq: new ParametricEQ() };
    made.synth.chain(made.filter, made.eq, Tone.getDestination());
    setNodes(made);
    return () => Object.values(made).forEach((node) => node.dispose());
  }, []);
  return [
    h("bt-knob", {
      key: 1,
      param: nodes?.filter.frequency,
      min: "500",
      onInput: ({ target }) => setCutoff(target.value),
    }),
    h("output", { key: 2 }, cutoff),
    h("bt-response", { key: 3, node: nodes?.filter, editable: true }),
    h("bt-scope", { key: 4, node: nodes?.eq }),
    h("bt-keyboard", { key: 5, instrument: nodes?.synth }),
    h("bt-eq", { key: 6, node: nodes?.eq }),
  ];
}

globalThis.root = createRoot(document.querySelector("#root"));
globalThis.root.render(h(StrictMode, null, h(Panel)));
