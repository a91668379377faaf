export { MAX_BANDS, PRESET_RATE } from "./preset.js";
export { parsePreset } from "./read.js";
export { textOf } from "./text.js";
export { formatPreset } from "./write.js";
