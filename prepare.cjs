// npm runs this in a clone: after `npm ci`, before `npm pack`, and twice when it installs from a git URL.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');

const home = __dirname;
const { env } = process;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
const run = (command) => execSync(command, { cwd: home, stdio: 'inherit' });

// To fetch the tools of a git dependency, npm runs `npm install` in a passing clone. That inherits --global, and so
// fetches nothing and links the clone into the global folder instead. npm then runs this script again, to pack.
const isStrayInstall = isGlobal && env._PACOTE_NO_PREPARE_ !== undefined;
if (isStrayInstall) undoLink();
if (isGlobal && !fs.existsSync(join(home, 'node_modules/assemblyscript'))) {
  run('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund');
}
if (!isStrayInstall) run('npm run build');

/** Puts back the folder that the outer install is filling, which the inner one has set aside for its link. */
function undoLink() {
  const folder = join(env.npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const link = join(folder, 'shellfem');
  if (!fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (fs.realpathSync(link) !== fs.realpathSync(home)) return;
  const setAside = fs.readdirSync(folder).find((name) => /^\.shellfem-\w{8}$/.test(name));
  fs.unlinkSync(link);
  if (setAside) fs.renameSync(join(folder, setAside), link);
  else fs.mkdirSync(link);
}
