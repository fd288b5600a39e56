import { describe, expect, it } from 'vitest';
import { runCli } from '../../../cli/testing/run-cli.js';
import { relativeError, runDeck } from '../../../testing/run-deck.js';
import { disc, K, RADIUS, rigidFooting, summaryOf } from './testing/lifting.js';

const ROUGH = ['HARMONICS,0,2', 'TOLERANCE,0.9', 'ORDER,4'];
const errorsOf = async (deck) => (await runCli(['-'], { stdin: deck })).stderr;

describe('a bed that lifts', () => {
  it.each([0.3, 0.5, 0.7])('lets a stiff disc tilt as a rigid footing does, at e/R = %s', async (eccentricity) => {
    const run = await runDeck(disc(eccentricity, ...ROUGH));
    const [found, exact] = [summaryOf(run), rigidFooting(eccentricity)];
    const rotation = (found['greatest uplift'] + found['greatest bearing pressure'] / K) / (2 * RADIUS);
    expect(relativeError(found['lowest contact arc'], exact.arc)).toBeLessThan(2e-4);
    expect(relativeError(found['greatest bearing pressure'], exact.pressure)).toBeLessThan(2e-4);
    expect(relativeError(rotation, exact.rotation)).toBeLessThan(2e-4);
    const [loads, , beds] = run.rows('balance');
    expect(relativeError(-beds.my, loads.my)).toBeLessThan(1e-4);
  });

  // A beam under its weight q, lifted by P at its end. On rigid ground the lifted length is 2 P / q. On a bed, the
  // semi-infinite part has no deflection where it starts, which shortens that by 1 / β.
  it.each([
    ['outwards', 'A,B', ''],
    ['inwards', 'B,A', ''],
    ['inwards, with its side given', 'B,A', 'MINUS'],
  ])('lets a strip that runs %s lift at its edge', async (_, ends, side) => {
    const strip = `DYNASOR\nMATERIAL,M,1.2E10,0\nSECTION,S,M,0.1\nPOINT,A,9994,0\nPOINT,B,10000,0\nLINE,F,${ends},S
BED,F,4E10,0,LIFTS,${side}\nTRACTION,F,0,-1000\nRINGLOAD,B,0,1000\nTHEORY,THIN\nTOLERANCE,1E-3\nSTATIC\nEND\n`;
    const beta = 10;
    expect(relativeError(summaryOf(await runDeck(strip))['greatest lifted length'], 2 - 1 / beta)).toBeLessThan(1e-3);
  });

  it('is pressed down by a LIQUID', async () => {
    const tank = (...cards) =>
      disc(0.5, 'POINT,TOP,2,1', 'LINE,WALL,RIM,TOP,S', ...cards, ...ROUGH).replace('3E13,0.2', '3E13,0.2,1');
    const found = summaryOf(await runDeck(tank('LIQUID,0.5,2E4,10,BASE,WALL')));
    // Its weight equals the load on the rim, and so halves the eccentricity to that at which the rim just bears.
    expect(relativeError(found['greatest bearing pressure'], 4e5)).toBeLessThan(1e-3);
    expect(found['greatest lifted share']).toBeLessThan(1e-3);
  });

  it('says that a shell overturns, and where it would', async () => {
    expect(await errorsOf(disc(1.1))).toMatch(/no-convergence.*overturns.*2\.2 from the axis/);
    expect(await errorsOf(disc(0.1).replace('-1E5', '1E5'))).toMatch(/no-convergence.*lifts off/);
  });

  it('is refused where it would be taken as bonded, or where its side is unknown', async () => {
    expect(await errorsOf(disc(0.5).replace('DYNASOR', 'SHORE'))).toMatch(/SHORE is linear[\s\S]*use DYNASOR/);
    expect(await errorsOf(disc(0.5, 'BUCKLE'))).toMatch(/BUCKLE cannot go with a BED that LIFTS/);
    expect(await errorsOf(disc(0.5, 'YIELD,M,1E8'))).toMatch(/YIELD cannot go with a BED that LIFTS/);
    expect(await errorsOf(disc(0.5, 'COLLAPSE'))).toMatch(/error.*BED that LIFTS/);
    expect(await errorsOf(disc(0.5).replace('RIM,2,0', 'RIM,2,20'))).toMatch(/too steep/);
  });
});
