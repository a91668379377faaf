import { CHUNK } from "../constants";

/** Two chunks of float32s, on their way in or out. */
export const FLOATS = memory.data(2 * 4 * CHUNK, 16);
