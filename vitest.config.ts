import { defineConfig } from 'vitest/config';

/** These mock a module or a global, or add to the catalogue. All others share a process, and its compiled code. */
const ISOLATED = [
  'src/cli/files.test.ts',
  'src/io/decode.test.ts',
  'src/problems/grid/run/grid.test.ts',
  'test/library.test.ts',
];

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
          exclude: ISOLATED,
          isolate: false,
        },
      },
    ],
  },
});
