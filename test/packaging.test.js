import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { extractAll, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { scratchFolder } from './support/folders.js';
import { startHost } from './support/host.js';
import { writeStandIn } from './support/stand-in-electron.js';

const ROOT = join(import.meta.dirname, '..');
const ALL_PASS = ['database', 'solve', 'export', 'holidays'].map((check) => `ok      ${check}\n`).join('');
const node = (args, cwd = ROOT) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

async function servesThePage(cli) {
  const host = await startHost(scratchFolder(), cli);
  onTestFinished(() => host.stop());
  const [, script] = /src="([^"]+\.js)"/.exec(await (await fetch(host.url)).text());
  return (await fetch(new URL(script, host.url))).ok;
}

test(
  'the Windows folder, packed around a stand-in, has its fuses and icon, and its archive stores, solves and exports',
  { timeout: 600_000 },
  async () => {
    const folder = scratchFolder();
    const [electron, output, app] = ['electron', 'output', 'app'].map((name) => join(folder, name));
    writeStandIn(electron);
    node([
      'node_modules/electron-builder/cli.js',
      '--win',
      'dir',
      '--x64',
      `-c.electronDist=${electron}`,
      `-c.directories.output=${output}`,
    ]);
    const packed = join(output, 'win-unpacked');
    expect(readdirSync(packed)).toEqual(expect.arrayContaining(['LICENSE.txt', 'THIRD-PARTY-NOTICES.md']));
    expect(readdirSync(join(packed, 'locales')).sort()).toEqual(['de.pak', 'en-US.pak']);

    const program = join(packed, 'Watchbill.exe');
    const wire = await getCurrentFuseWire(program);
    const fuses = (...names) => String.fromCharCode(...names.map((name) => wire[FuseV1Options[name]]));
    expect(
      fuses(
        'RunAsNode',
        'EnableNodeOptionsEnvironmentVariable',
        'EnableNodeCliInspectArguments',
        'GrantFileProtocolExtraPrivileges',
      ),
    ).toBe('0000');
    expect(fuses('EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar')).toBe('11');
    const { entries } = NtExecutableResource.from(NtExecutable.from(readFileSync(program)));
    expect(Resource.IconGroupEntry.fromEntries(entries)[0].icons.length).toBeGreaterThan(3);
    expect(entries.map(({ type }) => type)).toContain('INTEGRITY');

    const archive = join(packed, 'resources', 'app.asar');
    const binaries = 'node_modules/better-sqlite3/prebuilds';
    expect(existsSync(join(`${archive}.unpacked`, binaries, 'win32-x64.node'))).toBe(true);
    const files = listPackage(archive).map((path) => path.replaceAll('\\', '/'));
    expect(files).toEqual(
      expect.arrayContaining(
        [
          manifest.main,
          'dist/main/preload.cjs',
          'dist/main/utility-job.js',
          'dist/main/thread.js',
          'dist/renderer/LICENSES.md',
        ].map((path) => `/${path}`),
      ),
    );
    expect(
      files.filter((path) =>
        /^\/(test|shared|renderer|node_modules\/(node-(linux|win|darwin|bin)-.*|electron|vite))$/.test(path),
      ),
    ).toEqual([]);

    extractAll(archive, app);
    // The archive has SQLite's binding only for Windows, so this system's is lent to it.
    cpSync(join(ROOT, binaries), join(app, binaries), { recursive: true });
    const cli = join(app, 'dist/main/cli.js');
    expect(node([cli, 'self-test'], folder)).toBe(ALL_PASS);
    expect(await servesThePage(cli)).toBe(true);
  },
);

test('what npm would pack works outside the checkout, with only the declared dependencies', async () => {
  const folder = scratchFolder();
  // Packing the checkout itself would build it anew under the other tests.
  const [source, installed] = [join(folder, 'source'), join(folder, 'installed')];
  for (const path of ['main', 'dist', 'LICENSE', 'THIRD-PARTY-NOTICES.md', '.gitignore'])
    cpSync(join(ROOT, path), join(source, path), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json', { cwd: source, stdio: 'pipe' }));
  for (const { path } of files) cpSync(join(source, path), join(installed, path));
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(installed, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(installed, 'node_modules', name), 'junction');
  }
  const cli = join(installed, manifest.bin.watchbill);
  expect(node([cli, 'self-test'], folder)).toBe(ALL_PASS);
  expect(await servesThePage(cli)).toBe(true);
});

test('the portable build unpacks into a folder of its own at each start', () => {
  expect(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8')).toMatch(
    /^portable:\r?\n( .*\r?\n)* {2}unpackDirName: true/m,
  );
  // The option's documentation says the opposite, so an upgrade of the builder may turn its meaning round.
  expect(readFileSync(join(ROOT, 'node_modules/app-builder-lib/out/targets/nsis/NsisTarget.js'), 'utf8')).toContain(
    'typeof unpackDirName === "string" || !unpackDirName',
  );
});

test('the notices name every package that the product depends on or bundles', () => {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8');
  const bundled = read('dist/main/LICENSES.md') + read('dist/renderer/LICENSES.md');
  const shipped = [
    ...Object.keys(manifest.dependencies),
    ...Object.keys(manifest.devDependencies).filter((name) => bundled.includes(`## ${name} - `)),
  ];
  expect(shipped).toContain('chart.js');
  expect(shipped.filter((name) => !read('THIRD-PARTY-NOTICES.md').includes(`\`${name}\``))).toEqual([]);
});
