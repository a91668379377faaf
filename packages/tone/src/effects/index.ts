export { AutoFilter, type AutoFilterOptions } from "./auto-filter.js";
export { AutoWah, type AutoWahOptions } from "./auto-wah.js";
export { Phaser, type PhaserOptions } from "./phaser.js";
