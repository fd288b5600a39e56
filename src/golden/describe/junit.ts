import { escapeMarkup } from '../../results/escape-markup.js';

/** The outcome of checking one deck. An `error` could not be read or solved, and what is `skipped` was not compared. */
export interface Verdict {
  /** Or the golden file, or the line of a sheet, that belongs to no deck. */
  readonly deck: string;
  readonly outcome: 'ok' | 'updated' | 'failure' | 'error' | 'skipped';
  readonly details: readonly string[];
  readonly seconds?: number;
}

/** The verdicts as JUnit XML, one test case a deck, with the attributes of Ant's schema. */
export function junit(verdicts: readonly Verdict[], started: Date, hostname: string): string {
  const count = (outcome: Verdict['outcome']): number => verdicts.filter((v) => v.outcome === outcome).length;
  const totals = `tests="${verdicts.length}" failures="${count('failure')}" errors="${count('error')}"`;
  const seconds = (Date.now() - started.getTime()) / 1000;
  const time = `time="${seconds.toFixed(3)}"`;
  // The schema allows no time zone, and no fraction of a second.
  const origin = `timestamp="${started.toISOString().slice(0, 19)}" hostname="${escapeMarkup(hostname)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals} ${time} name="shellfem">`,
    `  <testsuite name="shellfem check" ${totals} skipped="${count('skipped')}" ${time} ${origin} id="0" package="shellfem">`,
    ...verdicts.map(testCase),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function testCase({ deck, outcome, details, seconds = 0 }: Verdict): string {
  const name = escapeMarkup(deck);
  const open = `    <testcase classname="shellfem" name="${name}" file="${name}" time="${seconds.toFixed(3)}">`;
  const [message, text] = [escapeMarkup(details[0] ?? ''), details.map(escapeMarkup).join('\n')];
  const bodies = {
    ok: `<system-out>${text}</system-out>`,
    updated: `<system-out>${text}</system-out>`,
    skipped: `<skipped message="${message}"/>`,
    failure: `<failure message="${message}" type="difference">${text}</failure>`,
    error: `<error message="${message}" type="error">${text}</error>`,
  };
  return `${open}\n      ${bodies[outcome]}\n    </testcase>`;
}
