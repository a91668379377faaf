import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { testTimeout: 300_000, hookTimeout: 1_200_000, expect: { poll: { timeout: 20_000 } } },
});
