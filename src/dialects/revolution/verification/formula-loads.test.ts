import { describe, expect, test } from 'vitest';
import { faultsOf } from '../../../testing/run-deck.js';
import { expectAlike } from './testing/alike.js';
import {
  alpha,
  betaOf,
  cylinder,
  deckOf,
  disc,
  dynasor,
  E,
  near,
  rigidity,
  shipped,
  shore,
  sphere,
} from './testing/shore.js';

const METHODS = ['', 'METHOD SWEEP'];
async function saidOf(cards) {
  const diagnostics = await faultsOf(deckOf(`${cylinder(1, 4, 0.01)}; FIX A CLAMPED; STATIC; ${cards}`));
  return diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

describe.each(METHODS)('closed forms %s', (method) => {
  test("Janssen's silo has the hoop force of its pressure and the axial force of its friction", async () => {
    const [R, H, gamma, mu, z0] = [3, 20, 9000, 0.4, 7.5];
    const law = `LAW JANSSEN ${(gamma * R) / (2 * mu)}*(1-exp((z-${H})/${z0}))`;
    const loads = `PRESSURE S JANSSEN; TRACTION S _ -${mu}*JANSSEN`;
    const run = await shore(`${cylinder(R, H, 0.006)}; FIX A PINNED; ${law}; ${loads}; STATIC; ${method}`);
    for (const share of [0.1, 0.5, 0.9]) {
      const depth = H * (1 - share);
      const filled = 1 - Math.exp(-depth / z0);
      near(run.at(share).nt, ((gamma * R * R) / (2 * mu)) * filled, 1e-4);
      near(run.at(share).ns, ((-gamma * R) / 2) * (depth - z0 * filled), 1e-5);
    }
    const weight = Math.PI * R * R * gamma * (H - z0 * (1 - Math.exp(-H / z0)));
    near(run.rows('balance', { source: 'loads' })[0].fz, -weight, 1e-9);
  });

  test('a skirt whose temperature dies away from an edge that cannot turn', async () => {
    const [R, t, rise, a] = [1.5, 0.02, 300, 0.25];
    const beta = betaOf(R, t);
    const cards = `${cylinder(R, 4, t)}; FIX A UZ ROT; TEMP S ${rise}*exp(-z/${a}); THEORY THIN; STATIONS 40`;
    const run = await shore(`${cards}; STATIC; ${method}`);
    // w = W e^(-z/a) + e^(-βz) (A cos βz + B sin βz), with w′ = w‴ = 0 at the edge.
    const W = (alpha * R * rise) / (1 + 1 / (4 * (beta * a) ** 4));
    const [sum, difference] = [W / (2 * (beta * a) ** 3), W / (beta * a)];
    const [A, B] = [(sum - difference) / 2, (sum + difference) / 2];
    for (const z of [0, 0.1, 0.3]) {
      const [free, c, s] = [Math.exp(-z / a), Math.cos(beta * z), Math.sin(beta * z)];
      const w = W * free + Math.exp(-beta * z) * (A * c + B * s);
      const bend = (W * free) / a ** 2 + 2 * beta ** 2 * Math.exp(-beta * z) * (A * s - B * c);
      const { ur, nt, ms } = run.at(z / 4);
      near(ur, w, 1e-5);
      near(nt, E * t * (w / R - alpha * rise * free), 1e-4, run.at(0).nt);
      near(ms, -rigidity(t) * bend, 1e-4, run.at(0).ms);
    }
  });

  test('a step of temperature within a segment has half of its stress on each side', async () => {
    const cards = `${cylinder(1, 4, 0.01)}; FIX A UZ; TEMP S 100*(z>1.7); THEORY THIN; STATIC; ${method}`;
    const run = await shore(cards);
    near(run.extreme('nt', 'max').value, (E * 0.01 * alpha * 100) / 2, 1e-5);
    near(run.extreme('nt', 'min').value, (-E * 0.01 * alpha * 100) / 2, 1e-5);
    near(run.extreme('nt', 'max').z, 1.7, 1e-9);
  });

  test('a clamped plate under a pressure of r squared', async () => {
    const run = await shore(`${disc(1, 0.01)}; FIX B CLAMPED; PRESSURE S r^2; THEORY THIN; STATIC; ${method}`);
    near(run.at(0).un, 1 / (288 * rigidity(0.01)), 1e-5);
  });

  test("a ring takes its own point's temperature", async () => {
    const heated = (rise) =>
      shore(`${cylinder(1, 4, 0.01)}; FIX A UZ; RING B M 1E-3; TEMP S ${rise}; THEORY THIN; STATIC; ${method}`);
    near((await heated('100*(1<z<4)')).at(1).ur, alpha * 100, 1e-6);
  });
});

describe('a formula and the plain load that it equals', () => {
  const tank = `${cylinder(1, 2, 0.01)}; FIX A CLAMPED; FIX B UR UT`;
  const [formula, plain] = ['PRESSURE S -1E5*(1+z)', 'PRESSURE S -1E5 -3E5'];

  test('buckle alike, with the pressure following', async () => {
    const [one, other] = await Promise.all(
      [formula, plain].map((load) => shore(`${tank}; ${load}; HARMONICS 3 3; BUCKLE`, null)),
    );
    near(one.factor(3), other.factor(3), 1e-8);
  });

  test('deflect far alike', async () => {
    const plate = `${disc(1, 0.01)}; FIX B CLAMPED; STATIC`;
    const one = await dynasor(`${plate}; PRESSURE S 5E4*(1-r); TEMP S -10+0*r 20+0*s`);
    expectAlike(one, await dynasor(`${plate}; PRESSURE S 5E4 0; TEMP S -10 20`), 1e-7);
  });

  test('move alike in time', async () => {
    const history = 'HISTORY H 0 0; HISTORY H 1E-4 1; WATCH A; TRANSIENT NEWMARK 1E-5 2E-4; ORDER 4';
    const peakOf = async (load) => {
      const run = await shore(`${disc(1, 0.05)}; FIX B CLAMPED; ${load} _ H; ${history}`, null);
      return run.rows('history').at(-1).un;
    };
    near(await peakOf('PRESSURE S 1E4*(1-s) _'), await peakOf('PRESSURE S 1E4 0'), 1e-8);
  });

  test('a table with a jump is two bands, and a band takes a formula', async () => {
    const table = 'TABLE P 0.5 0; TABLE P 0.5 3; TABLE P 1 5; TABLE P 1.5 0; PRESSURE S P(z)';
    const truth = await shore(`${tank}; BAND S 0.5 1 3 5; BAND S 1 1.5 5 0; STATIC`);
    expectAlike(await shore(`${tank}; ${table}; STATIC`), truth, 1e-7);
    expectAlike(await shore(`${tank}; BAND S 0.5 1 1+4*s; BAND S 1 1.5 15-10*z; STATIC`), truth, 1e-7);
  });

  test('columns lengthen by their mean temperature', async () => {
    const columns = 'POINT G 1 -1; COLUMNS C G A M 12 VERTICAL 1; + 1E-3 1E-6; FIX G CLAMPED; STATIC';
    const run = await shore(`${cylinder(1, 2, 0.01)}; ${columns}; TEMP C 90*s^2`, null);
    near(run.at(1).uz, alpha * 30, 1e-6);
  });
});

test("the shipped silo has Janssen's forces in each of its strakes", async () => {
  const run = await shipped('janssen-silo');
  for (const segment of ['LOWER', 'MIDDLE', 'UPPER']) {
    const { z, ns, nt } = run.at(0.5, segment);
    const filled = 1 - Math.exp((z - 20) / 7.5);
    near(nt, 101250 * filled, 1e-5);
    near(ns, -13500 * (20 - z - 7.5 * filled), 1e-5);
  }
});

test('a narrow hot band is resolved on a segment that gives its number of elements', async () => {
  const cards = `${cylinder(1, 1, 0.1)}; FIX A CLAMPED; TEMP S 100*exp(-((z-0.53)/0.005)^2); STATIC`;
  const [graded, equal] = [await shore(cards), await shore(cards.replace('A B W', 'A B W 4'))];
  near(equal.extreme('nt', 'min').value, graded.extreme('nt', 'min').value, 1e-4);
});

test('a formula that the loads of a free sphere balance leaves it in balance', async () => {
  await shore(`${sphere(1, 0.01)}; PRESSURE S 1E5*exp(-(z/0.05)^2); STATIC`);
});

describe('faults', () => {
  test.each([
    ['PRESSURE S sqrt(3-z)', 'bad-formula: the formula has no finite value at r = 1, z = '],
    ['PRESSURE S 1/(z-1.2345)', 'bad-formula: the formula has no finite value at r = 1, z = 1.23'],
    ['TEMP S ln(z)', 'bad-formula: the formula has no finite value at r = 1, z = 0, s = 0 on segment S'],
    ['TRACTION S 2*x', 'bad-formula: "x" is not known'],
    ['PRESSURE S sin(1E5*z)', 'bad-formula: the formula needs over 1000 pieces'],
    ['TABLE P 0 1; PRESSURE S P', 'bad-formula: the table p needs a place'],
    ['PRESSURE S 2*z 0', 'bad-value: a formula of r, z or s gives the pressure all along'],
    ['LAW P 2*z; PRESSURE S 1', 'unused-card: LAW P'],
    ['GROUP G S; PRESSURE S 1', 'unused-card: GROUP G'],
    ['GROUP S S; PRESSURE S 1', 'duplicate-id: S is also defined'],
    ['GROUP G S; GROUP H G; PRESSURE H 1', 'bad-value: G is a group itself'],
    ['GROUP G S X; PRESSURE G 1', 'unknown-id: there is no segment X'],
    ['POINT C 1 8; LINE T C B W; PRESSURE ALL 1', 'doubtful-input: segments S and T both end at point B'],
    ['POINT C 1 8; LINE T B C W; PRESSURE ALL 1 0', 'doubtful-input: the pressure runs from start to end anew'],
  ])('%s', async (cards, fault) => {
    expect(await saidOf(cards)).toEqual([expect.stringContaining(fault)]);
  });

  test.each(['PRESSURE S sqrt(4-z)', 'PRESSURE S sin(z)/z', 'PRESSURE S 2*z 2*Z', 'LAW P 5; PRESSURE S P 0'])(
    '%s has none',
    async (cards) => expect(await saidOf(cards)).toEqual([]),
  );
});

describe('several segments on one card', () => {
  const two = `${cylinder(1, 2, 0.01)}; POINT C 0.5 3; LINE T B C W; FIX A CLAMPED; STATIC`;
  const on = (name) =>
    `PRESSURE ${name} 1E5*z; FLUID ${name} 2.5 1E4; TRACTION ${name} 0 1E4; TEMP ${name} 9*s; BED ${name} 1E8`;

  test.each([on('ALL'), `GROUP G S T; GROUP G T; ${on('G')}`, `GROUP G S S S S S S; + S; + T; ${on('G')}`])(
    '%s',
    async (cards) => {
      expectAlike(await shore(`${two}; ${cards}`, null), await shore(`${two}; ${on('S')}; ${on('T')}`, null), 1e-9);
    },
  );

  test('a segment that is called ALL keeps its name', async () => {
    const renamed = await shore(`${two.replace('LINE T', 'LINE ALL')}; PRESSURE ALL 1E5`);
    expectAlike(renamed, await shore(`${two}; PRESSURE T 1E5`), 1e-12);
  });
});
