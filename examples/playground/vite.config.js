import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  // The built files work under any path.
  base: './',
  // The compiler comes from its sources, and runs only in the worker.
  resolve: { conditions: ['xqup-source', 'worker', ...defaultClientConditions] },
  // Vite's scan does not enter the worker, and finding its dependencies late would reload the page.
  optimizeDeps: { entries: ['index.html', 'src/worker.ts'] },
  worker: { format: 'es' },
  build: { chunkSizeWarningLimit: 1500 },
});
