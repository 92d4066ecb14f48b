#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fail, modernNode, ROOT, run } from './runtime.js';

const cli = join(ROOT, 'dist', 'main', 'cli.js');
if (!existsSync(cli)) fail('Watchbill is not built yet. Run "npm run build" in its folder.');
const node = modernNode();
if (node === process.execPath) await import(pathToFileURL(cli).href);
else process.exitCode = await run(node, [cli, ...process.argv.slice(2)]);
