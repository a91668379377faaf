// `new` in the kernels. Nothing is collected: blocks are chained as they are made, and their owner frees the chain.

/** JavaScript throws, through the kernel, to whoever called it. */
declare function throwOutOfMemory(): void;

/** What lies before each object. */
@unmanaged
class Header {
  /** In its owner's chain, or in a list of free blocks. */
  next: usize;
  /** The address of the list that it goes back to. */
  freeList: usize;
  /** Where the compiler's virtual calls look for an object's class. */
  classId: u32;
}

const HEADER_BYTES = 16;
const PAGE_BITS = 16;
/** Sizes are rounded up to one of four in each octave. */
const FREE_LISTS = memory.data(4 * 4 * 32, 4);

let top: usize = 0;
/** The blocks that have no owner yet. */
let unclaimed: usize = 0;

/** Throws if the memory cannot grow. */
export function allocate(bytes: usize): usize {
  let steps = (bytes + 2 * HEADER_BYTES - 1) / HEADER_BYTES;
  let octave: usize = 0;
  for (; steps > 7; octave++) steps = (steps + 1) >> 1;
  const freeList = FREE_LISTS + 4 * (4 * octave + steps);

  let block = load<usize>(freeList);
  if (block) {
    store<usize>(freeList, changetype<Header>(block).next);
  } else {
    block = top ? top : (__heap_base + 15) & ~15;
    const end = block + ((steps * HEADER_BYTES) << octave);
    const missing = <i32>(end >> PAGE_BITS) + 1 - memory.size();
    // Growing is slow, so it is done in strides where that is allowed.
    if (missing > 0 && memory.grow(missing + (memory.size() >> 1)) < 0 && memory.grow(missing) < 0) throwOutOfMemory();
    top = end;
  }
  changetype<Header>(block).next = unclaimed;
  changetype<Header>(block).freeList = freeList;
  unclaimed = block;
  return block + HEADER_BYTES;
}

/** What the compiler calls for `new`. */
export function allocateObject(bytes: usize, classId: u32): usize {
  const object = allocate(bytes);
  changetype<Header>(object - HEADER_BYTES).classId = classId;
  return object;
}

/** Adds all that was made since the last claim to a chain, and returns it. The empty chain is 0. */
export function claim(chain: usize): usize {
  while (unclaimed) {
    const block = changetype<Header>(unclaimed);
    unclaimed = block.next;
    block.next = chain;
    chain = changetype<usize>(block);
  }
  return chain;
}

export function free(chain: usize): void {
  while (chain) {
    const block = changetype<Header>(chain);
    chain = block.next;
    block.next = load<usize>(block.freeList);
    store<usize>(block.freeList, changetype<usize>(block));
  }
}
