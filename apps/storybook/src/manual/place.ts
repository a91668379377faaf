/** The reader's place in a page. Browsers bring it back only for the outer window, and a story is in a frame. */

/** The same for as long as an entry is in the tab's history, even if its address is replaced. */
const entryKey = () => (frameElement?.ownerDocument.defaultView ?? window).navigation?.currentEntry?.key;

/** Notes the place until `signal` aborts. Returns the one that was noted before, if the reader has come back. */
export function keepPlace(path: string, signal: AbortSignal): number | undefined {
  const entry = entryKey();
  if (!entry) return undefined;
  const key = `buttertone:place:${entry}:${path}`;
  try {
    const place = sessionStorage.getItem(key);
    sessionStorage.setItem(key, place ?? "0");
    // On its way to another page, Storybook scrolls this one to the top.
    addEventListener("scroll", () => entryKey() === entry && sessionStorage.setItem(key, String(scrollY)), { signal });
    return place === null ? undefined : Number(place);
  } catch {
    // Storage is blocked.
    return undefined;
  }
}
