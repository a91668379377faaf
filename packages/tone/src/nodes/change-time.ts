let time: number | undefined;

/** Runs `change` so that what it sets on our filters, however deep in a node, lands at `when`. */
export function changeAt(when: number, change: () => void): void {
  const outer = time;
  time = when;
  try {
    change();
  } finally {
    time = outer;
  }
}

export function changeTime(): number | undefined {
  return time;
}
