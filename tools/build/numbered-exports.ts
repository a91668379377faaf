/** A minifier cannot see into WebAssembly. So its functions are exported by number, and JavaScript gives them their names. */
import binaryen from "assemblyscript/binaryen";

/** Returns the new module, and the source of a function that turns its exports into those of the old one. */
export function numberExports(bytes: Uint8Array): { bytes: Uint8Array; naming: string } {
  const module = binaryen.readBinary(bytes);
  const exported = Array.from({ length: module.getNumExports() }, (_, i) =>
    binaryen.getExportInfo(module.getExportByIndex(i)),
  );
  exported.forEach(({ name, kind, value }, number) => {
    module.removeExport(name);
    if (kind === binaryen.ExternalMemory) module.addMemoryExport(value, String(number));
    else module.addFunctionExport(value, String(number));
  });
  const members = exported.map(({ name }, number) => `${name}: exports[${number}]`);
  return { bytes: module.emitBinary(), naming: `(exports) => ({ ${members.join(", ")} })` };
}
