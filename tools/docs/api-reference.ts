import { Application, OptionDefaults, type TypeDocOptions } from "typedoc";
import type { PluginOptions } from "typedoc-plugin-markdown";
import { ENTRIES } from "../build/entries.js";
import { inRoot } from "../build/paths.js";

/** These tags are for custom-elements.json. The manual's page on the elements lists the parts and the styles. */
const STYLING_TAGS = ["@csspart", "@cssprop", "@slot"] as const;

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
    blockTags: [...OptionDefaults.blockTags, "@fires", ...STYLING_TAGS],
    excludeTags: [...OptionDefaults.excludeTags, ...STYLING_TAGS],
    validation: { notExported: false },
    // A heading's own anchor is numbered by its namesakes on the page, which TypeDoc counts in another way.
    useHTMLAnchors: true,
    anchorPrefix: "api-",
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
