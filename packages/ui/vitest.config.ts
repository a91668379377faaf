import { defineConfig } from "vitest/config";

// The tests run in Node, and drive real browsers with real input. Vitest's own browser mode cannot click in Firefox.
export default defineConfig({
  test: { testTimeout: 60_000, hookTimeout: 60_000, fileParallelism: false, expect: { poll: { timeout: 15_000 } } },
});
