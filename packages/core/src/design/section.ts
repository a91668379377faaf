/**
 * An analog section, with x = s / radius and the design's frequency at s = j.
 * Two poles: (high x² + band x + low) / (x² + damping x + 1). One pole: (high x + low) / (x + 1).
 */
export interface Section {
  poles: 1 | 2;
  radius: number;
  damping: number;
  high: number;
  band: number;
  low: number;
}
