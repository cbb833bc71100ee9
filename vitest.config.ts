import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Tests that import a part of the source directly need the Host that an entry point would have installed.
    setupFiles: ["src/node/host.ts"],
    // The time-outs only catch hangs: several judges start a JVM.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
