// Data flows one way: bytes → cards → model → solution → results → reports. Each layer lists what it may import.
const mayImport = {
  diagnostics: [],
  results: [],
  formulas: [],
  cards: ['diagnostics'],
  numerics: ['diagnostics'],
  fem: ['diagnostics', 'numerics'],
  materials: ['numerics'],
  solvers: ['diagnostics', 'formulas', 'numerics', 'fem', 'materials'],
  dialects: ['diagnostics', 'formulas', 'cards', 'numerics', 'fem', 'materials', 'solvers', 'results'],
  deck: ['diagnostics', 'cards', 'dialects', 'results'],
  report: ['results'],
  golden: ['results'],
};

const tests = '\\.test\\.ts$|/testing/';

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([layer, allowed]) => ({
      name: `direction-from-${layer}`,
      severity: 'error',
      from: { path: `^src/${layer}/`, pathNot: tests },
      to: { path: '^src/', pathNot: `^src/(${[layer, ...allowed].join('|')})/` },
    })),
    {
      name: 'no-dialect-imports-another',
      severity: 'error',
      from: { path: '^src/dialects/([^/]+)/', pathNot: tests },
      to: { path: '^src/dialects/', pathNot: '^src/dialects/($1|shared)/' },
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
