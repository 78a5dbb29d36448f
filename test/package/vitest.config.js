import { defineConfig } from "vitest/config";

// Apart from `npm test`, because it installs from the registry several times over.
export default defineConfig({
  test: { include: ["test/package/*.slow.js"], testTimeout: 120_000, hookTimeout: 120_000 },
});
