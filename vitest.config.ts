import { defineConfig } from 'vitest/config';

/** `npm run test:quick`: what needs no build and no browser, without the searches and the largest files. */
const QUICK = {
  include: ['test/{shared,renderer,main/app,main/store}/**/*.test.js', 'test/{docs,main/formats}.test.js'],
  exclude: ['**/{new-plan,generated,crop,versions,held-files}.test.js'],
};

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'quick' ? QUICK : { include: ['test/**/*.test.js'] }),
    setupFiles: ['test/support/setup.js'],
    // Generous, so that a busy machine fails nothing. No test measures time.
    testTimeout: 180_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
    maxWorkers: 2,
  },
}));
