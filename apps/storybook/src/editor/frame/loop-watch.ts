/** Stops a loop that would freeze the page. One that awaits a timer or an event may run for ever. */
const LIMIT_SECONDS = 3;
const PASSES_PER_CHECK = 32;

/** Counts the times that the page has had a turn. A message tells of it, since a hidden tab holds its timers back. */
let turn = 0;
let asking = false;
const { port1, port2 } = new MessageChannel();
port1.onmessage = () => ([turn, asking] = [turn + 1, false]);

/** Returns what the loop calls at each pass. Each loop has its own clock, so that the line is that of the endless one. */
export function watchLoop(line: number): () => void {
  let [passes, lastTurn, deadline] = [0, -1, 0];
  return () => {
    if (++passes % PASSES_PER_CHECK !== 0) return;
    if (lastTurn !== turn) {
      [lastTurn, deadline] = [turn, performance.now() + 1000 * LIMIT_SECONDS];
      if (!asking) port2.postMessage(null);
      asking = true;
    } else if (performance.now() > deadline) {
      const message = `This loop was stopped after ${LIMIT_SECONDS} seconds. Check that it ends.`;
      throw Object.assign(new RangeError(message), { loc: { line } });
    }
  };
}
