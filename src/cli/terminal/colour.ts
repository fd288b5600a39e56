import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { formatDiagnostic, type Paint } from '../../diagnostics/format-diagnostic.js';
import { type Io, print, type Stream } from './io.js';

/** Colour on a terminal, and nowhere else. */
export async function painterFor(stream: Stream, { env }: Io): Promise<Paint> {
  if (!stream.isTTY || env.NO_COLOR || env.TERM === 'dumb') return (_, text) => text;
  const { Chalk } = await import('chalk');
  const chalk = new Chalk({ level: 1 });
  const styles = { error: chalk.bold.red, warning: chalk.bold.yellow, margin: chalk.blue, success: chalk.green };
  return (role, text) => styles[role](text);
}

export async function printDiagnostics(deck: string, diagnostics: readonly Diagnostic[], io: Io): Promise<void> {
  if (diagnostics.length === 0) return;
  const paint = await painterFor(io.stderr, io);
  const texts = diagnostics.map((diagnostic) => formatDiagnostic(deck, diagnostic, paint));
  await print(io.stderr, texts);
}
