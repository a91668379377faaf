import { allocate } from "./heap";

/** An array of fixed length. No index is checked, and its items start out unset. */
@unmanaged
export class List<T> {
  length: i32;

  static of<T>(length: i32): List<T> {
    const list = changetype<List<T>>(allocate(8 + length * sizeof<T>()));
    list.length = length;
    return list;
  }

  /** The address of the first item. */
  @inline get items(): usize {
    return changetype<usize>(this) + 8;
  }

  @inline @operator("[]") get(index: i32): T {
    return load<T>(changetype<usize>(this) + index * sizeof<T>(), 8);
  }

  @inline @operator("[]=") set(index: i32, item: T): void {
    store<T>(changetype<usize>(this) + index * sizeof<T>(), item, 8);
  }
}
