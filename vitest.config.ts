import { defineConfig } from "vitest/config";

export default defineConfig({
  // The time-outs only catch hangs: several judges start a JVM.
  test: { include: ["test/**/*.test.ts"], testTimeout: 300_000, hookTimeout: 300_000 },
});
