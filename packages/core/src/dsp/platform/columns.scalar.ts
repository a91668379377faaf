// Takes the place of columns.ts in the build that becomes JavaScript.
import { CHUNK } from "../../constants";
import { Vector } from "./vector";

export const CELL = <i32>sizeof<Vector>();
export const COLUMN = (CHUNK + 8) * CELL;

@unmanaged
export class Columns {
  @inline get first(): Vector {
    return load<Vector>(changetype<usize>(this), 0);
  }

  @inline get second(): Vector {
    return load<Vector>(changetype<usize>(this), COLUMN);
  }

  @inline get third(): Vector {
    return load<Vector>(changetype<usize>(this), 2 * COLUMN);
  }
}
