/** Which of a filter's options matter, given its type. */
interface Kind {
  type?: unknown;
  shelfFamily?: unknown;
}

export const hasGain = ({ type }: Kind) => /shelf|peaking/.test(String(type));
const isShelf = ({ type }: Kind) => String(type).endsWith("shelf");
export const hasShelfQ = (kind: Kind) => isShelf(kind) && (kind.shelfFamily ?? "butterworth") === "butterworth";
export const hasQ = (kind: Kind) => !isShelf(kind);
