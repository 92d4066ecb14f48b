import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig, type EnvironmentOptions } from 'vite';

const from = (path: string): string => join(import.meta.dirname, path);

/** Packages with binaries or data files of their own stay outside the bundles; the rest start faster inside. */
const EXTERNAL = ['electron', 'better-sqlite3', 'highs', 'exceljs', 'date-holidays', '@e965/xlsx'];

function forNode(input: Record<string, string>, format: 'es' | 'cjs'): EnvironmentOptions {
  const ending = format === 'es' ? 'js' : 'cjs';
  return {
    consumer: 'server',
    resolve: { noExternal: true, external: EXTERNAL },
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      outDir: from('dist/main'),
      emptyOutDir: format === 'es',
      copyPublicDir: false,
      target: 'node24',
      license: format === 'es' && { fileName: 'LICENSES.md' },
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(input).map(([name, file]) => [name, from(`main/hosts/${file}`)])),
        output: { format, entryFileNames: `[name].${ending}`, chunkFileNames: `[name]-[hash].${ending}` },
      },
    },
  };
}

export default defineConfig({
  root: from('renderer'),
  base: './',
  plugins: [vue()],
  builder: {},
  environments: {
    client: {
      build: {
        outDir: from('dist/renderer'),
        emptyOutDir: true,
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 2000,
        license: { fileName: 'LICENSES.md' },
      },
    },
    ssr: forNode(
      {
        cli: 'cli/main.ts',
        job: 'node/job.ts',
        thread: 'thread.ts',
        electron: 'electron/main.ts',
        'utility-job': 'electron/job.ts',
      },
      'es',
    ),
    // A sandboxed preload must be one CommonJS file.
    preload: forNode({ preload: 'electron/preload.ts' }, 'cjs'),
  },
});
