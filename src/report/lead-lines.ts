/**
 * What opens a problem's listing. It stands before the first table, and is indented, so that no text in it can be read
 * back as a part of the listing's frame.
 */

import { type ColumnSpec, columnsFromRows, datumSpec, idSpec } from '../results/from-rows.js';
import type { Lead, Result } from '../results/table.js';
import { GAP, rowLines } from './aligned-rows.js';
import { accuracySentence, remarkCount, remarkSentence } from './lead-text.js';

const WIDTH = 116;

/** @param held the names of the tables that the listing leaves to `--full` */
export function* leadLines({ lead }: Result, held: readonly string[]): Generator<string> {
  if (!lead) return;
  yield '\nIn brief\n\n';
  yield* wrapped(accuracySentence(lead));
  yield* wrapped(`${remarkCount(lead)}${lead.remarks.length > 0 ? ':' : '.'}`);
  for (const remark of lead.remarks) yield* wrapped(remarkSentence(remark), 2 * GAP);
  if (lead.unlistedEchoes.length > 0) {
    yield* wrapped(`Too long to list: ${lead.unlistedEchoes.join(', ')}. --table NAME prints one.`);
  }
  if (held.length === 0) return;
  const names = held.join(', ');
  const ways = '--table NAME prints one, --case NAME those of one case, and --full all';
  yield* wrapped(`Left out, since the cases are many: ${names}. ${ways}.`);
}

/** A row for each point: its parameters, its summary, and how far it can be trusted. */
export function* studyLines(points: readonly Result[]): Generator<string> {
  const leads = points.map(({ lead }) => lead);
  const names = Object.keys(points[0].parameters ?? {});
  const quantities = [...new Set(leads.flatMap((lead) => lead?.governing.map(({ quantity }) => quantity) ?? []))];
  const specs: ColumnSpec[] = [
    idSpec('problem'),
    ...names.map(datumSpec),
    ...quantities.map((name): ColumnSpec => ({ name, quantity: 'mixed' })),
    { name: 'estimated error', quantity: 'estimate' },
    idSpec('warnings'),
  ];
  const rows = points.map(({ problem, parameters = {}, lead }) => [
    problem,
    ...names.map((name) => parameters[name] ?? null),
    ...quantities.map((quantity) => soleValue(quantity, lead)),
    lead?.accuracy?.error ?? null,
    lead?.remarks.filter(({ code }) => code !== 'interrupted').length ?? null,
  ]);
  yield '\nThe study\n\n';
  const stopped = leads[0]?.remarks.find(({ code }) => code === 'interrupted');
  if (stopped) yield* [...wrapped(remarkSentence(stopped)), '\n'];
  yield* rowLines(columnsFromRows(specs, rows));
  yield '\n';
  yield* wrapped('Each point follows with its summary, and the first with its model.');
  yield* wrapped('--table NAME prints one table of every point, --set one point whole, and --full all.');
}

/** Blank for a quantity that the summary gives once for each case. */
function soleValue(quantity: string, lead?: Lead): number | null {
  const rows = lead?.governing.filter((row) => row.quantity === quantity) ?? [];
  return rows.length === 1 ? rows[0].value : null;
}

/** Lines after the first hang in a little further. */
function* wrapped(text: string, indent = GAP): Generator<string> {
  let line = ' '.repeat(indent - 1);
  for (const word of text.split(' ')) {
    if (line.length + word.length >= WIDTH && line.trim() !== '') {
      yield `${line}\n`;
      line = ' '.repeat(indent + GAP - 1);
    }
    line += ` ${word}`;
  }
  yield `${line}\n`;
}
