import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './runtime.js';
import { build, bundle } from './setup.js';

// npm runs this after each install here, before it packs, and when it installs from git. Only built code is shipped.
await (existsSync(join(ROOT, 'node_modules', 'vite')) ? bundle() : build());
