import { CHUNK } from "../../constants";
import { LANES_ARE_VOICES, Sample } from "./lanes";
import { Vector } from "./vector";

/** The bytes of one frame of a column, and of all of it. A little over a chunk keeps the columns in different cache sets. */
export const CELL = <i32>(LANES_ARE_VOICES ? sizeof<Vector>() : sizeof<Sample>());
export const COLUMN = (CHUNK + 8) * CELL;

/** One frame of a table of three columns, as each lane needs it. The offsets are spelt out, so that they become part of the loads. */
@unmanaged
export class Columns {
  @inline get first(): Vector {
    const at = changetype<usize>(this);
    return LANES_ARE_VOICES ? v128.load(at, 0) : v128.load_splat<Sample>(at, 0);
  }

  @inline get second(): Vector {
    const at = changetype<usize>(this);
    return LANES_ARE_VOICES ? v128.load(at, COLUMN) : v128.load_splat<Sample>(at, COLUMN);
  }

  @inline get third(): Vector {
    const at = changetype<usize>(this);
    return LANES_ARE_VOICES ? v128.load(at, 2 * COLUMN) : v128.load_splat<Sample>(at, 2 * COLUMN);
  }
}
