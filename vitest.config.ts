import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/setup.ts"],
    testTimeout: 120_000,
    maxWorkers: "100%",
    // Files share their modules, and the compiled code of the solvers with them. So no test may mock a module or a global.
    isolate: false,
  },
});
