import { lendSecondThread } from './helper-thread.js';
import { main } from './main.js';
import { untilInterrupted } from './terminal/break-off.js';
import type { Signal } from './terminal/io.js';
import { standardStream } from './terminal/standard-stream.js';

export { work } from './batch/worker.js';

/** Runs the command line on this process. `home` is the package's folder. */
export async function start(home: URL, args = process.argv.slice(2)): Promise<void> {
  lendSecondThread(home);
  process.exitCode = await main(args, {
    home,
    env: process.env,
    signals: { on: process.on.bind(process), off: process.off.bind(process), raise, untilInterrupted },
    // A getter, because Node sets up each standard stream when it is first touched.
    get stdin() {
      return process.stdin;
    },
    stdout: standardStream(1, () => process.stdout),
    stderr: standardStream(2, () => process.stderr),
  });
}

function raise(signal: Signal): void {
  process.removeAllListeners(signal);
  // Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
}
