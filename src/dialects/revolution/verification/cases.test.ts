import { describe, expect, it } from 'vitest';
import { faultsOf, relativeError, runDeck } from '../../../testing/run-deck.js';
import { expectSameRows, ofCase } from '../../shared/results/testing/cases.js';
import { COMBINED, deck, FORCES, idsOf, PLAIN, rest, wind } from './testing/cases.js';

it('adds cases as a plain deck adds their loads', async () => {
  const { rows } = await runDeck(deck('SHORE', COMBINED, 'STATIC', 'ORDER 6'));
  const plain = await runDeck(deck('SHORE', PLAIN.ALL, 'STATIC', 'ORDER 6'));
  expectSameRows(ofCase(rows('resultants'), 'ALL'), plain.rows('resultants'), FORCES, 1e-9);
  expectSameRows(ofCase(rows('reactions'), 'ALL'), plain.rows('reactions'), [['fr', 'fz', 'ft', 'moment']], 1e-9);
});

describe('cases that cancel', () => {
  const near = ['CASE A', 'BAND WALL 0 1 1', 'CASE B', 'BAND WALL 0 1.002 1', 'COMBINE GAP 1 B -1 A', 'STATIC'];

  it('are refined until what is left meets the tolerance', async () => {
    const { rows } = await runDeck(deck('SHORE', near));
    const truth = await runDeck(deck('SHORE', 'BAND WALL 1 1.002 1', 'TOLERANCE 1E-7', 'STATIC'));
    const { estimated_error } = ofCase(rows('accuracy'), 'GAP').find(({ quantity }) => quantity === 'resultants');
    expect(estimated_error).toBeLessThan(1e-3);
    expectSameRows(ofCase(rows('resultants'), 'GAP'), truth.rows('resultants'), FORCES, 3 * estimated_error);
  });

  it('raise no alarm if nothing is left', async () => {
    const same = ['CASE A', 'PRESSURE WALL 1', 'CASE B', 'PRESSURE WALL 3', 'COMBINE NIL 3 A -1 B', 'STATIC'];
    const { rows, diagnostics } = await runDeck(deck('SHORE', same));
    expect(diagnostics.filter(({ code }) => code === 'not-converged')).toEqual([]);
    expect(Math.max(...ofCase(rows('resultants'), 'NIL').map(({ nt }) => Math.abs(nt)))).toBeLessThan(1e-10);
  });

  it('may balance each other on a free shell', async () => {
    const free = ['CASE UP', 'RINGLOAD B 0 1', 'CASE DOWN', 'RINGLOAD A 0 -1', 'COMBINE BOTH 2 UP 2 DOWN', 'STATIC'];
    const { rows, diagnostics } = await runDeck(deck('SHORE', free).replace('FIX A CLAMPED', ''));
    expect(idsOf(rows('resultants'))).toEqual(['BOTH']);
    expect(rows('resultants')[2].ns).toBeCloseTo(2, 3);
    expect(diagnostics.find(({ message }) => /^in cases UP and DOWN, nothing stops/.test(message)).severity).toBe(
      'warning',
    );
  });
});

describe('the envelope', () => {
  it("bounds every station's value closely, and holds each extreme of the whole shell", async () => {
    const angles = `ANGLES ${Array.from({ length: 36 }, (_, k) => 10 * k).join(',')}`.replace(' ', ',');
    const { rows } = await runDeck(deck('SHORE', COMBINED, 'STATIC', angles).replace('STATIONS 4', 'STATIONS 20'));
    const isCombined = (row) => row.case in PLAIN;
    const resultants = rows('resultants').filter(isCombined);
    for (const row of rows('envelope').filter(({ quantity }) => ['nt', 'nst', 'ms'].includes(quantity))) {
      const values = resultants.filter(({ segment }) => segment === row.segment).map((own) => own[row.quantity]);
      const beyond = (row.value - Math[row.extreme](...values)) / Math.max(...values.map(Math.abs));
      expect(row.extreme === 'max' ? beyond : -beyond).toBeGreaterThan(-1e-6);
      expect(Math.abs(beyond)).toBeLessThan(0.05);
    }
    const extremes = rows('extremes').filter(isCombined);
    for (const { quantity, extreme } of extremes) {
      const worstOf = (all) =>
        all
          .filter((row) => row.quantity === quantity && row.extreme === extreme)
          .reduce((a, b) => (Math[extreme](a.value, b.value) === a.value ? a : b));
      expect(worstOf(rows('envelope')).value).toBeCloseTo(worstOf(extremes).value, 7);
    }
    const stress = extremes.filter(({ quantity }) => quantity === 'von_mises').sort((a, b) => b.value - a.value)[0];
    expect(rows('summary')[0]).toMatchObject({
      quantity: 'greatest von Mises stress',
      value: stress.value,
      case: stress.case,
    });
  });

  it('says which combination it lacks, and the others stand', async () => {
    const cases = ['CASE A', 'PRESSURE WALL 1', 'CASE B', 'RINGLOAD B 0 1', 'STATIC'];
    const { result, rows, diagnostics } = await runDeck(deck('DYNASOR', cases).replace('FIX A CLAMPED', ''));
    expect(
      diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message.slice(0, 10)),
    ).toEqual(['in case B,']);
    expect(idsOf(rows('envelope'))).toEqual(['A']);
    expect(result.tables.find(({ name }) => name === 'envelope').heading).toMatch(/incomplete: B could not/);
  });
});

it("gives a free cylinder's hoop stress and its swelling in the summary, without cases too", async () => {
  const cards = ['SHORE', 'MATERIAL M 1E4 0.25', 'SECTION S M 0.1', 'POINT A 2 0', 'POINT B 2 8', 'LINE W A B S'];
  const { rows } = await runDeck([...cards, 'THEORY THIN', 'FIX A UZ', 'PRESSURE W 1', 'STATIC'].join('\n'));
  const [stress, motion] = rows('summary');
  expect(relativeError(stress.value, 20)).toBeLessThan(1e-3);
  expect(relativeError(motion.value, Math.hypot(0.004, 0.004))).toBeLessThan(1e-3);
  expect(motion).toEqual({ quantity: 'greatest displacement', value: motion.value, at: 'segment W, s 8, theta 0' });
});

describe('the option case', () => {
  it('solves one alone, in any letter case', async () => {
    const { rows } = await runDeck(deck('SHORE', COMBINED, 'STATIC'), { case: 'calm' });
    const plain = await runDeck(deck('SHORE', PLAIN.CALM, 'STATIC'));
    expect(idsOf(rows('envelope'))).toEqual(['CALM']);
    expectSameRows(rows('resultants'), plain.rows('resultants'), FORCES, 1e-9);
  });

  it('is never passed over in silence', async () => {
    const [unknown] = await faultsOf(deck('SHORE', COMBINED, 'STATIC'), { case: 'CLAM' });
    expect(unknown).toMatchObject({ code: 'unknown-id', hint: 'did you mean CALM?' });
    expect(await faultsOf(deck('SHORE', wind(1), 'STATIC'), { case: 'A' })).toMatchObject([{ code: 'unused-option' }]);
  });
});

it.each([
  [['TEMP WALL 1', 'CASE A', wind(1)], 'error', /stands before the first CASE/],
  [['CASE A', wind(1), 'CASE A', rest(1)], 'error', /case A is also defined/],
  [['CASE A', wind(1), 'COMBINE A 1 A'], 'error', /also the name of the CASE/],
  [['CASE A', wind(1), 'COMBINE C 1 B'], 'error', /there is no case B/],
  [[wind(1), 'COMBINE C 1 B'], 'error', /there is no case B/],
  [['CASE A', wind(1), 'COMBINE C 1 A', 'COMBINE D 1 C'], 'error', /C is a combination/],
  [['CASE A', wind(1), 'COMBINE C 1 A 2'], 'error', /has no case after it/],
  [['CASE A', wind(1), 'COMBINE,C,,A'], 'error', /has no factor/],
  [['CASE A', wind(1), 'COMBINE C'], 'error', /has no case/],
  [['CASE A', wind(1), 'COMBINE C 0 A'], 'error', /every factor/],
  [Array.from({ length: 101 }, (_, i) => `CASE ${i}`), 'error', /more than 100 cases/],
  [['CASE A', wind(1), 'COMBINE C 1 A 2 A'], 'warning', /stands twice/],
  [['CASE A', wind(1), 'CASE B'], 'warning', /case B has no load/],
  [['CASE A', wind(1), 'CASE B', rest(1), 'COMBINE C 1 A'], 'warning', /no COMBINE names case B/],
  [['CASE A', wind(1), 'CASE B', 'SETTLE C UZ 1'], 'warning', /held in A too/],
])('reports fault %# of cases', async (cards, severity, message) => {
  const faults = await faultsOf(deck('SHORE', cards, 'STATIC'));
  expect(faults).toMatchObject([{ severity, message: expect.stringMatching(message) }]);
});
