/** Other libraries' 4-pole lowpasses, and the ways to run Faust and Elementary. They are installed only for the benchmark, so their types are stated here. */
import { build } from "esbuild";
import { fileURLToPath } from "node:url";
import { FIXED_HZ, RATE } from "./sound.js";

/** `singing` is the resonance at which a ladder rings on; otherwise it is mild. `drive` is in dB. */
export interface LadderSetting {
  hz: number;
  singing: boolean;
  drive: number;
}

export const BLOCK = 128;

/** Filters one block. The inputs are left, right and the cutoff in Hz, which a fixed filter ignores. */
export type BlockFilter = (inputs: Float32Array[], outputs: Float32Array[]) => void;

const load = <Module>(name: string) => import(name) as Promise<Module>;

interface FaustProcessor {
  start(): void;
  setParamValue(path: string, value: number): void;
  compute: BlockFilter;
}

interface Faust {
  instantiateFaustModuleFromFile(path: string): Promise<object>;
  LibFaust: new (module: object) => object;
  FaustCompiler: new (library: object) => object;
  FaustMonoDspGenerator: new () => {
    compile(compiler: object, name: string, code: string, flags: string): Promise<unknown>;
    createOfflineProcessor(rate: number, block: number): Promise<FaustProcessor>;
  };
}

/** Returns the way to make an instance, with some values for its controls. */
export async function compileFaust(
  process: string,
): Promise<(controls?: Record<string, number>) => Promise<BlockFilter>> {
  const library = await load<Faust>("@grame/faustwasm/dist/esm/index.js");
  const path = fileURLToPath(new URL("node_modules/@grame/faustwasm/libfaust-wasm/libfaust-wasm.js", import.meta.url));
  const compiler = new library.FaustCompiler(new library.LibFaust(await library.instantiateFaustModuleFromFile(path)));
  const generator = new library.FaustMonoDspGenerator();
  await generator.compile(compiler, "filter", `import("stdfaust.lib"); ${process}`, "-I libraries/");
  return async (controls = {}) => {
    const processor = await generator.createOfflineProcessor(RATE, BLOCK);
    for (const [name, value] of Object.entries(controls)) processor.setParamValue(`/filter/${name}`, value);
    processor.start();
    return (inputs, outputs) => processor.compute(inputs, outputs);
  };
}

export async function faust(swept: boolean): Promise<BlockFilter> {
  const lowpass = `fi.lowpass(4, ${swept ? "hz" : FIXED_HZ})`;
  return (await compileFaust(`process(l, r${swept ? ", hz" : ""}) = (l : ${lowpass}), (r : ${lowpass});`))();
}

type WorkletClass = new () => { process(inputs: Float32Array[][], outputs: Float32Array[][], params: object): void };

/** superdough's worklet module, run from where it is installed, with the three names of a worklet's scope. */
export async function superdoughLadder({ hz, singing, drive }: LadderSetting): Promise<BlockFilter> {
  const path = fileURLToPath(new URL("node_modules/superdough/worklets.mjs", import.meta.url));
  const { outputFiles } = await build({ entryPoints: [path], bundle: true, write: false, logLevel: "error" });
  const classes: Record<string, WorkletClass> = {};
  const register = (name: string, Class: WorkletClass) => (classes[name] = Class);
  new Function("AudioWorkletProcessor", "registerProcessor", "sampleRate", outputFiles[0].text)(Object, register, RATE);
  const ladder = new classes["ladder-processor"]();
  // Its drive is a natural logarithm.
  const params = { frequency: [hz], q: [singing ? 35 : 7], drive: [(drive * Math.LN10) / 20] };
  return (inputs, outputs) => ladder.process([inputs], [outputs], params);
}

export type ElementaryNode = object | number;
type Elementary = Record<string, (...inputs: ElementaryNode[]) => object>;

interface ElementaryRenderer {
  default: new () => {
    initialize(options: object): Promise<void>;
    render(...outputs: ElementaryNode[]): Promise<unknown>;
    process: BlockFilter;
  };
}

export async function renderElementary(
  inputs: number,
  graph: (el: Elementary) => ElementaryNode[],
): Promise<BlockFilter> {
  // Its renderer assigns to this global, which Node makes read-only.
  Object.defineProperty(globalThis, "crypto", { value: crypto, writable: true });
  const { el } = await load<{ el: Elementary }>("@elemaudio/core");
  const renderer = new (await load<ElementaryRenderer>("@elemaudio/offline-renderer")).default();
  const outputs = graph(el);
  await renderer.initialize({
    numInputChannels: inputs,
    numOutputChannels: outputs.length,
    sampleRate: RATE,
    blockSize: BLOCK,
  });
  await renderer.render(...outputs);
  return (from, to) => renderer.process(from, to);
}

export function elementary(swept: boolean): Promise<BlockFilter> {
  return renderElementary(3, (el) => {
    const hz = swept ? el.in({ channel: 2 }) : FIXED_HZ;
    return [0, 1].map((channel) => el.lowpass(hz, 1.3066, el.lowpass(hz, 0.5412, el.in({ channel }))));
  });
}

interface Fili {
  default: {
    CalcCascades: new () => { lowpass(spec: object): object };
    IirFilter: new (cascade: object) => { singleStep(sample: number): number };
  };
}

/** fili cannot sweep. Its `order` counts biquads. */
export async function fili(): Promise<BlockFilter> {
  const { CalcCascades, IirFilter } = (await load<Fili>("fili")).default;
  const cascade = new CalcCascades().lowpass({ order: 2, characteristic: "butterworth", Fs: RATE, Fc: FIXED_HZ });
  const filters = [new IirFilter(cascade), new IirFilter(cascade)];
  return (inputs, outputs) => {
    for (let channel = 0; channel < 2; channel++) {
      for (let i = 0; i < BLOCK; i++) outputs[channel][i] = filters[channel].singleStep(inputs[channel][i]);
    }
  };
}
