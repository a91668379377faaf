import { Application, type TypeDocOptions } from "typedoc";
import type { PluginOptions } from "typedoc-plugin-markdown";
import { ENTRIES } from "../build/entries.js";
import { inRoot } from "../build/paths.js";

/** Writes the reference from the TSDoc, a page for each entry point. What the nodes inherit from Tone is left out. */
export async function writeApiReference(out: string): Promise<void> {
  const options: TypeDocOptions & PluginOptions = {
    name: "API reference",
    entryPoints: Object.values(ENTRIES).map((path) => inRoot("packages", path).replaceAll("\\", "/")),
    tsconfig: inRoot("tools/build/tsconfig.types.json"),
    plugin: ["typedoc-plugin-markdown"],
    out,
    router: "module",
    flattenOutputFiles: true,
    readme: "none",
    logLevel: "Warn",
    disableSources: true,
    excludeExternals: true,
    excludeProtected: true,
    excludeInternal: true,
    excludeNotDocumented: true,
    excludeNotDocumentedKinds: ["Property", "Method", "Accessor", "SetSignature"],
    validation: { notExported: false },
    hidePageHeader: true,
    hideBreadcrumbs: true,
    parametersFormat: "table",
    interfacePropertiesFormat: "table",
    classPropertiesFormat: "table",
    tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true, hideDefaults: true },
  };
  const app = await Application.bootstrapWithPlugins(options);
  const project = await app.convert();
  if (!project) throw new Error("The API reference could not be made.");
  await app.generateOutputs(project);
}
