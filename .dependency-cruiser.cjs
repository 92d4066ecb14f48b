/** From the ground up. A floor imports only from itself and from those below it. */
const SHARED = [
  'numbers.ts',
  'time/',
  'messages/',
  'constraints/',
  'plan/',
  'rules/',
  'report/',
  'storage/',
  'planning/',
  'editing/',
  'import/',
  'tasks.ts',
  'api.ts',
];
const SOLVER = ['core/', 'milp/', 'bounds/', 'heuristics/', 'run/'];
const MAIN = ['store/', 'exchange/', 'solver/', 'planning/', 'app/', 'hosts/'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

function floors(folder, names) {
  const anyOf = (some) => `^${folder}/(${some.join('|')})`;
  return [
    ...names
      .slice(0, -1)
      .map((name, i) => forbid('upward-import', { path: anyOf([name]) }, { path: anyOf(names.slice(i + 1)) })),
    forbid('on-no-floor', {}, { path: `^${folder}/`, pathNot: anyOf(names) }),
  ];
}

module.exports = {
  forbidden: [
    forbid('import-circle', {}, { circular: true }),
    forbid('unresolved', { path: '^(main|shared|renderer)/' }, { couldNotResolve: true }),
    ...floors('shared', SHARED),
    ...floors('main', MAIN),
    ...floors('main/solver', SOLVER),
    forbid('solver-knows-no-storage', { path: '^main/(solver|planning)/' }, { path: '^main/(store|exchange)/' }),
    forbid(
      'solver-knows-no-plan',
      { path: '^main/solver/' },
      { path: '^shared/', pathNot: '^shared/(numbers.ts|time/|constraints/)' },
    ),
    forbid('shared-is-pure', { path: '^shared/' }, { path: '^(main|renderer|node_modules/(vue|pinia))/' }),
    forbid('page-has-no-node', { path: '^(shared|renderer)/' }, { dependencyTypes: ['core'] }),
    forbid('page-and-main-apart', { path: '^renderer/' }, { path: '^main/' }),
    forbid('page-and-main-apart', { path: '^main/' }, { path: '^renderer/' }),
    forbid(
      'commands-run-in-one-place',
      { path: '^renderer/', pathNot: '^renderer/stores/(plan|outbox)\\.ts$' },
      { path: '^shared/editing/commands/', dependencyTypesNot: ['type-only'] },
    ),
    forbid('oracle-stands-alone', { path: '^test/simulation/oracle' }, { path: '^(main|shared|renderer)/' }),
    // Importing it in plain Node starts a download.
    forbid('electron-only-in-its-host', { pathNot: '^main/hosts/electron/' }, { path: '^node_modules/electron/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // Types count too: a circle of types is as hard to read as one of values.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
