// V8 reserves 10 GB of address space for each WebAssembly memory, so that it need check no bounds. Under `ulimit -v`,
// as batch systems set it, that fails. Only a flag at Node's start turns it off, so the command starts again with it.
const FLAG = '--disable-wasm-trap-handler';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2', 'SIGALRM', 'SIGXCPU'];

/** Runs the command in a Node that fits in `bytes`, and ends as that does. Gives false if this Node must serve. */
function restartWithin(bytes) {
  process.env.SHELLFEM_ADDRESS_SPACE = bytes;
  if (process.execArgv.includes(FLAG) || !process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  const args = [FLAG, ...process.execArgv, ...process.argv.slice(1)];
  // glibc would reserve 64 MB for each thread.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env };
  const { spawn } = require('node:child_process');
  const child = spawn(process.execPath, args, { env, stdio: descriptorsFor(args) });
  const handOn = (signal) => child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, handOn);
  child.on('error', (cause) => {
    console.error(`shellfem: error: cannot start Node again with ${FLAG}, as ulimit -v calls for: ${cause.message}`);
    process.exit(2);
  });
  const dismiss = child.pid === undefined ? undefined : watchOver(child.pid, spawn);
  child.on('exit', (status, signal) => {
    dismiss?.();
    for (const held of SIGNALS) process.off(held, handOn);
    process.exitCode = status ?? 128 + require('node:os').constants.signals[signal];
    if (signal) process.kill(process.pid, signal);
  });
  return true;
}

/** The standard streams, and any other descriptor that the command line names, as a shell's `<(…)` does. */
function descriptorsFor(args) {
  const stdio = [0, 1, 2];
  for (const arg of args) {
    const descriptor = Number(/(?:\/dev|\/proc\/self)\/fd\/(\d{1,4})$/.exec(arg)?.[1]);
    if (descriptor > 2 && require('node:fs').existsSync(`/dev/fd/${descriptor}`)) stdio[descriptor] = descriptor;
  }
  return Array.from(stdio, (descriptor) => descriptor ?? 'ignore');
}

/** SIGKILL cannot be handed on. A shell waits on a pipe from this process, and kills the child if that closes unasked. */
function watchOver(pid, spawn) {
  const watch = spawn('/bin/sh', ['-c', `read -r word || kill -9 ${pid}`], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  // With no shell, the run goes on unwatched.
  watch.on('error', () => undefined);
  watch.stdin?.on('error', () => undefined);
  return () => watch.stdin?.end('\n');
}

module.exports = { restartWithin };
