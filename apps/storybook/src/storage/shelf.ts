/**
 * One page's texts in the browser's storage. Each has a key of its own, so that no tab writes back a stale list.
 * Every member throws where storage is blocked, and those that write throw where it is full.
 */
export class Shelf {
  readonly key: string;

  constructor(page: string) {
    this.key = `buttertone:${page}`;
  }

  /** The work in hand. */
  get current(): string | null {
    return localStorage.getItem(this.key);
  }
  set current(text: string | null) {
    this.put(this.key, text);
  }

  /** Newest first. */
  get saved(): { key: string; text: string }[] {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${this.key}:saved:`));
    return keys
      .sort()
      .reverse()
      .map((key) => ({ key, text: localStorage.getItem(key) ?? "" }));
  }

  /** Returns its key. */
  add(text: string): string {
    const key = `${this.key}:saved:${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
    this.put(key, text);
    return key;
  }

  put(key: string, text: string | null): void {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
  }

  checkWritable(): void {
    this.put(`${this.key}:probe`, "probe");
    this.put(`${this.key}:probe`, null);
  }
}

/** Why nothing can be kept, if an error is one of storage. */
export function troubleOf(error: unknown): string {
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  return `This page cannot keep your work: the browser's storage is ${full ? "full" : "blocked"}. Export it to a file before you leave.`;
}
