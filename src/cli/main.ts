import { CommanderError } from 'commander';
import { RenderError } from '../report/render.js';
import { createProgram } from './program.js';
import { painterFor } from './terminal/colour.js';
import { EXIT, type Host, type Io, print, UsageError } from './terminal/io.js';
import { newLedger } from './terminal/ledger.js';

/** Runs one command line and gives its exit status. */
export async function main(args: readonly string[], host: Host): Promise<number> {
  // Not a copy, which would touch the getter of standard input.
  const io: Io = Object.create(host, { ledger: { value: newLedger() } });
  let status: number = EXIT.success;
  try {
    const program = createProgram(io, (finished) => {
      status = Math.max(status, finished);
    });
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (cause) {
    if (cause instanceof CommanderError) return cause.exitCode === 0 ? EXIT.success : EXIT.badInput;
    const expected = cause instanceof UsageError || cause instanceof RenderError;
    const message = expected ? cause.message : `${cause}. This is a fault in shellfem: please report it with the deck`;
    const paint = await painterFor(io.stderr, io);
    await print(io.stderr, [`shellfem: ${paint('error', 'error')}: ${message}\n`]);
    if (!expected && io.env.SHELLFEM_DEBUG) throw cause;
    return expected ? EXIT.badInput : EXIT.analysisFailed;
  }
}
