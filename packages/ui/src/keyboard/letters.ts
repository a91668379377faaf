/** The codes of the computer keys that play, which name places and not letters. The home row is the white keys, from C. */
export const NOTE_KEYS = [..."AWSEDFTGYHUJKOLP"].map((letter) => `Key${letter}`);
export const [OCTAVE_DOWN, OCTAVE_UP] = ["KeyZ", "KeyX"];

/** QWERTY, QWERTZ and AZERTY, by the keys whose letter is not the one in their code. */
const LAYOUTS: Record<string, string | undefined>[] = [
  {},
  { KeyY: "Z", KeyZ: "Y" },
  { KeyA: "Q", KeyQ: "A", KeyW: "Z", KeyZ: "W", KeyM: "," },
];

/** Only Chromium has this. */
interface KeyboardMap {
  keyboard?: { getLayoutMap(): Promise<Map<string, string>> };
}

/** What is printed on the user's keys, as far as the browser and their typing tell. */
export class Letters {
  private readonly known = new Map<string, string>();
  private layouts = LAYOUTS;

  async askBrowser(): Promise<void> {
    // A frame from another site may not ask.
    const map = await (navigator as KeyboardMap).keyboard?.getLayoutMap().catch(() => undefined);
    map?.forEach((key, code) => this.learn(code, key));
  }

  /** Tells whether that is news. */
  learn(code: string, key: string): boolean {
    const letter = key.toUpperCase();
    if (!code.startsWith("Key") || letter.length !== 1 || this.known.get(code) === letter) return false;
    // The user has switched to another layout.
    if (this.known.has(code)) this.known.clear();
    this.known.set(code, letter);
    this.layouts = LAYOUTS.filter((layout) => [...this.known].every(([at, is]) => (layout[at] ?? at[3]) === is));
    return true;
  }

  /** The letter on a key. It is empty while the layouts that are still possible disagree. */
  on(code: string | undefined): string {
    if (!code) return "";
    const possible = new Set(this.layouts.map((layout) => layout[code] ?? code[3]));
    return this.known.get(code) ?? (possible.size === 1 ? [...possible][0] : "");
  }
}
