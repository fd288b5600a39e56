// Data flows one way: bytes → cards → model → solution → results → reports. Each layer lists what it may import.
const mayImport = {
  collections: [],
  diagnostics: [],
  results: [],
  formulas: ['diagnostics'],
  cards: ['diagnostics', 'formulas'],
  numerics: ['diagnostics'],
  fem: ['diagnostics', 'numerics'],
  materials: ['numerics'],
  solvers: ['diagnostics', 'formulas', 'numerics', 'fem', 'materials'],
  dialects: ['diagnostics', 'formulas', 'cards', 'numerics', 'fem', 'materials', 'solvers', 'results'],
  deck: ['diagnostics', 'cards', 'dialects', 'results'],
  report: ['results'],
  golden: ['results'],
  study: ['diagnostics', 'cards', 'dialects', 'results', 'deck', 'golden'],
};

/** Within a solver, a stage imports none that comes after it. */
const stages = ['model', 'elements?', 'assembly', 'results', 'analyses'];

const tests = '\\.test\\.ts$|/testing/';

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([layer, allowed]) => ({
      name: `direction-from-${layer}`,
      severity: 'error',
      from: { path: `^src/${layer}/`, pathNot: tests },
      to: { path: '^src/', pathNot: `^src/(${[layer, 'collections', ...allowed].join('|')})/` },
    })),
    {
      name: 'no-dialect-imports-another',
      severity: 'error',
      from: { path: '^src/dialects/([^/]+)/', pathNot: tests },
      to: { path: '^src/dialects/', pathNot: '^src/dialects/($1|shared)/' },
    },
    {
      name: 'a-solver-has-one-entry',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/solvers/' },
      to: { path: '^src/solvers/', pathNot: '^src/solvers/[^/]+/index\\.ts$' },
    },
    {
      name: 'no-solver-imports-another-but-the-soil',
      severity: 'error',
      from: { path: '^src/solvers/([^/]+)/' },
      to: { path: '^src/solvers/', pathNot: '^src/solvers/($1/|soil/index\\.ts$)' },
    },
    ...stages.slice(0, -1).map((stage, index) => ({
      name: `stages-in-order-from-${stage}`,
      severity: 'error',
      from: { path: `^src/solvers/[^/]+/${stage}/` },
      to: { path: `^src/solvers/[^/]+/(${stages.slice(index + 1).join('|')})/` },
    })),
    {
      name: 'no-cycles-of-folders',
      severity: 'error',
      scope: 'folder',
      from: { path: '^src/' },
      to: { circular: true },
    },
    {
      name: 'only-the-cli-touches-the-outside',
      severity: 'error',
      from: { path: '^src/.*\\.ts$', pathNot: `^src/cli/|${tests}` },
      to: { dependencyTypes: ['core'], path: '^(node:)?(fs|process|child_process|net|https?|tty)' },
    },
    { name: 'no-test-code-in-the-product', severity: 'error', from: { pathNot: tests }, to: { path: tests } },
    { name: 'no-cycles', severity: 'error', from: { path: '^src/' }, to: { circular: true } },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
