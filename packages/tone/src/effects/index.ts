export { AutoFilter, type AutoFilterOptions } from "./auto-filter.js";
