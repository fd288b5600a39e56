// Vitest runs this first, so that no test, however it is started, meets a build that is older than its source.

import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Folders count too, since they change when a file is removed. */
function newestIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => !/\.test\.ts$|testing/.test(name));
  return Math.max(...names.map((name) => changed(`${folder}/${name}`)));
}

export default function setup() {
  const kernels = 'src/numerics/kernels';
  if (newestIn(`${kernels}/assembly`) > changed(`${kernels}/binary.generated.ts`)) execSync('npm run -s build:kernels');
  const inputs = [newestIn('src'), ...['esbuild.config.js', 'package-lock.json'].map(changed)];
  if (Math.max(...inputs) > changed('dist/cli.js')) execSync('npm run -s build:bundle');
}
