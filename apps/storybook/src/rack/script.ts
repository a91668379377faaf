/** A rack as the script that a person would write for it. */
import { CEILING } from "../audio/limiter.js";
import type { Values } from "../controls/controls.js";
import { toCode } from "../controls/to-code.js";
import { settingsOf, isShipped, patchOf } from "./modular.js";
import { optionsOf, pathOf, stepsOf } from "./options.js";
import { isDelayed, kindOf, moduleOf, socketsOf, type Cable, type Module, type Rack } from "./rack.js";

/** The same as a `<bt-keyboard>`'s. */
const KEY_LETTERS = "AWSEDFTGYHUJKOLP";

const member = (id: string, socket: string) =>
  id +
  pathOf(socket)
    .map((key) => (/^\d/.test(key) ? `[${key}]` : `.${key}`))
    .join("");
const indent = (lines: (string | false)[]) => lines.flatMap((line) => (line ? [`  ${line}\n`] : [])).join("");

function modularCode(values: Values): string {
  const settings = settingsOf(values);
  const synth = `new ModularSynth(${isShipped(values.patch) ? `patches.${values.patch}` : toCode(patchOf(values))})`;
  return Object.keys(settings).length > 0 ? `${synth}.set(${toCode(settings)})` : synth;
}

function declaration(module: Module, soundUrl?: string): string {
  const { Node, starts } = kindOf(module);
  if (module.kind === "modularSynth") return `const ${module.id} = ${modularCode(module.values)};`;
  const options = { ...(module.kind === "sound" && soundUrl && { url: soundUrl }), ...optionsOf(module, true) };
  const voice = module.kind === "polySynth" ? `Tone.${module.values.voice}, ` : "";
  const then = starts ? ".start()" : module.kind === "output" ? ".toDestination()" : "";
  return `const ${module.id} = new ${Node?.[0]}(${voice}${Object.keys(options).length > 0 ? toCode(options) : ""})${then};`;
}

function connection(rack: Rack, cable: Cable): string {
  const [, { depth }] = socketsOf(rack, cable);
  const [from, to] = [member(cable.from, cable.output), member(cable.to, cable.input)];
  if (depth) return `${from}.chain(new Tone.Gain(${moduleOf(rack, cable.to).values[depth.name]}), ${to});`;
  if (isDelayed(rack, cable)) return `${from}.chain(new Tone.WaveShaper([-1, 1]), ${to}); // so that no loop runs away`;
  return `${from}.connect(${to});`;
}

function sequence(module: Module, targets: Module[]): string {
  const gate = toCode(module.values.gate);
  const plays = targets.map((target) => {
    const { plays } = kindOf(target);
    if (plays === "pitch") return `${target.id}.frequency.setValueAtTime(note, time);`;
    return `${target.id}.triggerAttackRelease(${plays === "gate" ? "" : "note, "}${gate}, time);`;
  });
  const steps = stepsOf(module).map((step) => JSON.stringify(step));
  return `new Tone.Sequence((time, note) => {\n${indent(plays)}}, [${steps.join(", ")}], ${toCode(module.values.interval)}).start(0);`;
}

function keyboard(targets: Module[]): string {
  const starts = targets.map((target) => {
    const { plays } = kindOf(target);
    if (plays === "pitch") return `${target.id}.frequency.setValueAtTime(note, Tone.immediate());`;
    return `${target.id}.triggerAttack(${plays === "gate" ? "" : "note, "}Tone.immediate(), 0.8);`;
  });
  const ends = targets.map((target) => {
    const { plays } = kindOf(target);
    if (plays === "poly") return `${target.id}.triggerRelease(note, Tone.immediate());`;
    return plays !== "pitch" && `if (held.size === 0) ${target.id}.triggerRelease(Tone.immediate());`;
  });
  return `// The computer's keys, from A, play from C3.
const keys = [..."${KEY_LETTERS}"].map((letter) => \`Key\${letter}\`);
const held = new Set();
addEventListener("keydown", ({ code }) => {
  if (!keys.includes(code) || held.has(code)) return;
  const note = Tone.mtof(48 + keys.indexOf(code));
${indent(["held.add(code);", ...starts])}});
addEventListener("keyup", ({ code }) => {
  if (!held.delete(code)) return;
${indent([targets.some((target) => kindOf(target).plays === "poly") && "const note = Tone.mtof(48 + keys.indexOf(code));", ...ends])}});`;
}

/** @param soundUrl - Where the visitor's own sound is, if there is one. */
export function scriptOf(rack: Rack, soundUrl?: string): string {
  const nodes = rack.modules.filter((module) => kindOf(module).Node);
  const classes = [...nodes.map((module) => kindOf(module).Node?.[0]), "PeakLimiter"];
  const ours = new Set(classes.filter((name) => !name?.startsWith("Tone.")));
  const playedBy = (kind: string, id?: string) =>
    rack.cables
      .filter(({ from }) => moduleOf(rack, from).kind === kind && (!id || from === id))
      .map(({ to }) => moduleOf(rack, to));
  const sequencers = rack.modules.filter(({ id }) => playedBy("sequencer", id).length > 0);
  const tempo = moduleOf(rack, "output").values.tempo;
  const parts = [
    [
      'import * as Tone from "tone";',
      `import { ${[...ours].sort().join(", ")} } from "buttertone";`,
      nodes.some(({ values }) => isShipped(values.patch)) && 'import * as patches from "buttertone/patches";',
    ],
    [...nodes.map((module) => declaration(module, soundUrl))],
    rack.cables.filter((cable) => !socketsOf(rack, cable)[0].notes).map((cable) => connection(rack, cable)),
    [
      ...sequencers.map((module) => sequence(module, playedBy("sequencer", module.id))),
      sequencers.length > 0 && `Tone.getTransport().set({ bpm: ${tempo} }).start();`,
    ],
    [playedBy("keyboard").length > 0 && keyboard(playedBy("keyboard"))],
    [
      `Tone.getDestination().chain(new PeakLimiter(${CEILING}));`,
      'addEventListener("click", Tone.start); // Browsers keep quiet until a click.',
    ],
  ];
  return `${parts
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n")}\n`;
}
