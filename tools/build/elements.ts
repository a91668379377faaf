/** Builds `buttertone/ui`. Lit, and the little of rxjs that it uses, are bundled in, so that the package has no dependency. */
import { build, type BuildOptions } from "esbuild";
import { ENTRIES } from "./entries.js";
import { globalTone } from "./global-tone.js";
import { elementsManifest } from "./manifest.js";
import { inRoot, writeFile } from "./paths.js";

export async function buildElements(common: BuildOptions): Promise<void> {
  const options = { ...common, entryPoints: [ENTRIES.ui] };
  await build({ ...options, outfile: inRoot("dist/ui.js"), format: "esm", external: ["tone"] });
  await build({
    ...options,
    outfile: inRoot("dist/buttertone-ui.min.js"),
    format: "iife",
    minify: true,
    plugins: [globalTone],
  });

  const manifest = elementsManifest();
  writeFile(inRoot("dist/custom-elements.json"), JSON.stringify(manifest, undefined, 2));
  const classes = manifest.modules[0].declarations.map(({ name }) => `export class ${name} {}\n`);
  writeFile(
    inRoot("dist/node/ui.js"),
    `// A server has no elements, so here the import does nothing.\n${classes.join("")}`,
  );
}
