/** Compiles a file of core's source with AssemblyScript. */
import asc from "assemblyscript/asc";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { factoryOf } from "./boundary.js";
import { readModules, readTable, SOURCE } from "./dsp-source.js";

/** These are no files: each makes the classes of a table or a folder. */
const FACTORIES: Record<string, (() => string) | undefined> = {
  "dsp/units/factory.ts": () => factoryOf(readTable("dsp/units/table.ts"), { name: "Unit", from: "../unit" }),
  "dsp/voices/factory.ts": () => factoryOf(readModules(), { name: "Module", from: "./module" }),
};

// dsp/platform/vector.ts has its own V128.
asc.libraryFiles.vector = "";

/** Gives `name.scalar.ts` for `name.ts` if there is one and "scalar" is among the variants, and so on. */
function readSource(name: string, variants: string[]): string | null {
  const stem = join(SOURCE, name.replace(/\.ts$/, ""));
  const path = [...variants.map((variant) => `${stem}.${variant}.ts`), `${stem}.ts`].find(existsSync);
  return path ? readFileSync(path, "utf8") : null;
}

export async function compile(entry: string, variants: string[], flags: string[]): Promise<Uint8Array> {
  const bytes: Uint8Array[] = [];
  const { error, stderr } = await asc.main(
    [
      ...["dsp/platform/math.ts", entry, "--outFile", "kernel.wasm", "-O3", "--noAssert", ...flags],
      ...["--runtime", "stub", "--use", "__new=dsp/platform/heap/allocateObject", "--use", "abort="],
      ...["--use", "Math=dsp/platform/math/HostMath"],
    ],
    {
      readFile: (name) => FACTORIES[name]?.() ?? readSource(name, variants),
      writeFile: (_, contents) => void bytes.push(contents as Uint8Array),
    },
  );
  if (error) throw new Error(`${entry} did not compile as ${variants}:\n${stderr.toString()}`);
  return bytes[0];
}
