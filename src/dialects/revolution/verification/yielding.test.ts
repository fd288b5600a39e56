// Shells that yield, against closed forms.
import { describe, expect, test } from 'vitest';
import { faultsOf, runDeck } from '../../../testing/run-deck.js';
import { deckOf, expectNear, messagesOf, solved } from '../testing/moving.js';
import { codesOf, E, HOOP, NU, STEEL, STRENGTH, summaryOf } from './testing/yielding.js';

const WALL = [...STEEL, 'SECTION,S,M,1'];
const SPHERE = ['POINT,A,100,0', 'POINT,B,0,100', 'ARC,L,A,B,S,,0,0', 'FIX,A,SYMMETRY,UT', 'THEORY,THIN'];
const closed = (p) => [...HOOP, `PRESSURE,L,${p}`, `RINGLOAD,B,0,${50 * p}`, 'DEAD'];
const firstYield = (run) => summaryOf(run, 'first yield factor').value;
const lastOf = ({ rows }, table) => rows(table).filter(({ step }, _, all) => step === all.at(-1).step);

describe('first yield', () => {
  test('of a sphere and of a closed cylinder, with a warning only beyond it', async () => {
    const sphere = await solved('SHORE', WALL, SPHERE, 'PRESSURE,L,1', 'STATIC');
    expectNear(firstYield(sphere), (2 * STRENGTH) / 100, 1e-5);
    expect(codesOf(sphere)).toEqual([]);
    const cylinder = await solved(
      'SHORE',
      WALL,
      closed(4).filter((card) => !/DEAD|WATCH/.test(card)),
      'STATIC',
    );
    expectNear(4 * firstYield(cylinder), (2 * STRENGTH) / (Math.sqrt(3) * 100), 1e-4);
    expect(codesOf(cylinder)).toEqual(['past-yield']);
  });

  test('leaves a held pressure as it is', async () => {
    const cases = ['CASE,P', 'PRESSURE,L,2', 'CASE,N', 'RINGLOAD,B,0,-10', 'COMBINE,BOTH,1,P,1,N', 'HOLD,P'];
    const run = await solved('SHORE', WALL, HOOP.slice(0, -1), cases, 'STATIC');
    const factors = run.rows('case-summary').filter(({ quantity }) => quantity === 'first yield factor');
    const both = (Math.sqrt(STRENGTH ** 2 - 0.75 * 200 ** 2) - 100) / 10;
    expect(factors.map(({ value }) => value)).toEqual([1.25, 25, both].map((truth) => expect.closeTo(truth, 2)));
    expect(codesOf(run)).toEqual([]);
  });

  test('may be in a ring', async () => {
    const ring = ['MATERIAL,R,2E5,0.3', 'YIELD,R,50', 'RING,A,R,1', 'RING,B,R,1'];
    const run = await solved('SHORE', WALL, HOOP.slice(0, -1), ring, 'PRESSURE,L,1', 'STATIC');
    expectNear(firstYield(run), 1.5, 1e-3);
    expect(summaryOf(run, 'first yield factor').at).toMatch(/^ring at/);
  });

  test.each([
    ['BUCKLE', (p) => [`PRESSURE,L,${-p}`, 'BUCKLE', 'HARMONICS,0', 'TOLERANCE,0.05', `YIELD,M,${25_000 / p}`]],
    ['TRANSIENT', (p) => [`PRESSURE,L,${p / 30}`, 'TRANSIENT,NEWMARK,2E-6,6E-5', 'YIELD,M,250']],
    ['preloaded', (p) => [`PRESSURE,L,${p / 10}`, 'PRELOAD', 'MODES', 'HARMONICS,0', 'YIELD,M,250']],
    ['SPECTRUM', (p) => [`SPECTRAL,G,0,${3e6 * p}`, 'SPECTRUM,Z,G,,,,1', 'ORDER,3', 'YIELD,M,250']],
  ])('is warned of by %s, and only when it is passed', async (name, cards) => {
    const warned = async (p) => {
      const { diagnostics } = await solved('SHORE', STEEL[0], 'SECTION,S,M,1', SPHERE, cards(p));
      return diagnostics.filter(({ code }) => code === 'past-yield').map(({ message }) => message);
    };
    expect(await warned(100)).toEqual([expect.stringContaining(name)]);
    expect(await warned(1)).toEqual([]);
  });
});

describe('statics', () => {
  test('a closed cylinder follows its hardening curve, and keeps its set', async () => {
    const top = 400 / (50 * Math.sqrt(3));
    const curve = ['YIELD,M,300,0.002', 'YIELD,M,420,0.014'];
    const run = await solved('DYNASOR', WALL, curve, closed(top), 'STATIC,8', 'FACTORS,1,0');
    const plasticAt = (stress) => Math.max(0, (stress - 250) / 25_000, 0.002 + (stress - 300) / 10_000);
    const steps = run.rows('displacements').filter(({ s }) => s > 0);
    expect(steps).toHaveLength(16);
    for (const { step, factor, ur } of steps) {
      const plastic = plasticAt(step > 8 ? 400 : 400 * factor);
      expectNear(ur / 100, (100 * top * factor * (1 - NU / 2)) / E + (Math.sqrt(3) / 2) * plastic, 1e-5);
    }
    expectNear(firstYield(run), 250 / 400, 1e-4);
    expectNear(summaryOf(run, 'greatest plastic strain').value, 0.012, 1e-5);
    for (const row of run.rows('plastic-strains'))
      expect(row).toMatchObject({ plastic_strain: expect.closeTo(0.012, 6), yielded_share: expect.closeTo(1, 9) });
    for (const { von_mises, factor } of run.rows('stresses')) expect(von_mises).toBeCloseTo(400 * factor, 2);
    expect(codesOf(run)).toEqual([]);
  });

  test('a held pressure that yields stays when the rest is taken off', async () => {
    const unit = 1 / (50 * Math.sqrt(3));
    const part = (name, stress) => [
      `CASE,${name}`,
      `PRESSURE,L,${stress * unit}`,
      `RINGLOAD,B,0,${50 * stress * unit}`,
    ];
    const cases = [...part('KEPT', 300), ...part('MORE', 100), 'COMBINE,BOTH,1,KEPT,1,MORE', 'HOLD,KEPT'];
    const run = await solved('DYNASOR', WALL, 'YIELD,M,450,0.02', HOOP, 'DEAD', cases, 'STATIC', 'FACTORS,1,0');
    const expected = (100 * 300 * unit * (1 - NU / 2)) / E + (Math.sqrt(3) / 2) * 0.015;
    expectNear(run.rows('displacements').at(-1).ur / 100, expected, 1e-5);
  });

  test('a tube that is bent to five times its elastic limit has all but its plastic moment', async () => {
    const angles = [15, 45, 75, 105, 135, 165];
    const bent = ['FIX,A,ROT', 'FIX,B,ROT', 'FOURIER,TILT,1,1', `SETTLE,B,UZ,${(5 * STRENGTH) / E},TILT`];
    const asked = [`ANGLES,${angles}`, 'THEORY,THIN', 'HARMONICS,0,3', 'ORDER,3', 'STATIC'];
    const run = await solved('DYNASOR', WALL, HOOP, bent, asked);
    const arms = lastOf(run, 'resultants')
      .filter(({ s }) => s === 0)
      .map(({ ns, theta }) => ns * Math.cos((theta * Math.PI) / 180));
    const moment = (100 ** 2 * 2 * Math.PI * arms.reduce((sum, arm) => sum + arm)) / angles.length;
    const core = Math.asin(1 / 5);
    expectNear(moment, 2 * 100 ** 2 * STRENGTH * (5 * core + Math.cos(core)), 5e-3);
  });

  test('the mesh closes in on the plastic strain at a clamped edge', async () => {
    const wall = ['YIELD,M,450,0.1', 'SECTION,S,M,2', 'POINT,A,100,0', 'POINT,B,100,40', 'LINE,L,A,B,S'];
    const run = await solved(
      'DYNASOR',
      STEEL,
      wall,
      'FIX,A,CLAMPED',
      'FIX,B,SYMMETRY',
      'PRESSURE,L,6',
      'DEAD',
      'STATIC',
    );
    const { estimated_error } = run.rows('accuracy').find(({ quantity }) => quantity === 'greatest plastic strain');
    expect(estimated_error).toBeLessThan(0.1);
    // The same deck at a tolerance of 1E-4, where the estimate is 0.7%.
    expectNear(summaryOf(run, 'greatest plastic strain').value, 0.01373, estimated_error);
  });

  test('one that cannot settle, at a hinge without hardening, is warned of', async () => {
    const wall = [
      'SECTION,S,M,2',
      'POINT,A,100,0',
      'POINT,B,100,40',
      'LINE,L,A,B,S',
      'FIX,A,CLAMPED',
      'FIX,B,SYMMETRY',
    ];
    const run = await solved('DYNASOR', STEEL, wall, 'PRESSURE,L,5.5', 'DEAD', 'STATIC');
    expect(messagesOf(run)).toMatch(/error is \d+% in the greatest plastic strain/);
  });

  test('a part that stays elastic takes nothing of the plastic strain of another', async () => {
    const strong = ['MATERIAL,N,2E5,0.3', 'YIELD,N,1000', 'SECTION,V,N,1', 'POINT,C,100,5', 'POINT,D,100,6'];
    const apart = ['LINE,K,C,D,V,1', 'FIX,C,UZ,UT', 'PRESSURE,ALL,3', 'DEAD', 'ORDER,3', 'STATIC'];
    const run = await solved('DYNASOR', WALL, 'YIELD,M,450,0.1', HOOP, strong, apart);
    for (const { nt } of lastOf(run, 'resultants')) expectNear(nt, 300, 1e-6);
  });

  test('a plate that is bent and released keeps the residual stress of a beam', async () => {
    // So stiff that it hardly deflects. Its elastic core is half of the wall.
    const plate = [
      'MATERIAL,M,2E9,0.3',
      'YIELD,M,250',
      'SECTION,S,M,2',
      'POINT,A,0,0',
      'POINT,B,10,0',
      'LINE,L,A,B,S,1',
    ];
    const moment = 250 * (1 - 0.5 ** 2 / 3);
    const run = await solved(
      'DYNASOR',
      plate,
      'FIX,B,UZ,UT',
      `RINGLOAD,B,0,0,0,${moment}`,
      'STATIONS,2',
      'STATIC',
      'FACTORS,1,0',
      'ORDER,3',
    );
    for (const { step, von_mises } of run.rows('stresses'))
      expectNear(von_mises, step === 1 ? 250 : 1.5 * moment - 250, 1e-3);
    const [loaded, released] = [1, 2].map((step) => run.rows('stresses').find((row) => row.step === step).sigma_s);
    expect(loaded * released).toBeLessThan(0);
    expectNear(summaryOf(run, 'greatest von Mises stress').value, 1.5 * moment - 250, 1e-3);
    expectNear(summaryOf(run, 'greatest plastic strain').value, (2 * 250 * (1 - NU)) / 2e9, 1e-2);
  });

  test('a wall that is heated while it is held, and then cooled, is left in tension', async () => {
    const held = ['SECTION,S,M,2', 'POINT,A,0,0', 'POINT,B,10,0', 'LINE,L,A,B,S,1', 'FIX,B,CLAMPED'];
    const run = await solved('DYNASOR', STEEL, held, 'TEMP,L,140', 'STATIONS,1', 'STATIC', 'FACTORS,1,0');
    for (const { sigma_t } of lastOf(run, 'stresses')) expectNear(sigma_t, (E * 140e-5) / (1 - NU) - 250, 1e-6);
  });

  test('a free plate with eccentric hoops takes any gradient of heat without yielding', async () => {
    const plate = ['FRAME,S,M,90,1,,0.2,0.01,0.8', 'POINT,A,1,0', 'POINT,B,2,0', 'LINE,L,A,B,S,1', 'FIX,A,UZ,UT'];
    const run = await solved('DYNASOR', WALL, plate, 'TEMP,L,200,300', 'ORDER,4', 'STATIC');
    expect(summaryOf(run, 'greatest plastic strain').value).toBe(0);
  });

  test('layers, hoops and rings each carry their own yield stress', async () => {
    const soft = (id, stress) => [`MATERIAL,${id},2E5,0`, `YIELD,${id},${stress}`];
    const parts = [
      'MATERIAL,M,2E5,0',
      ...soft('A', 100),
      ...soft('H', 150),
      ...soft('R', 200),
      'LAYER,S,,M,0.5',
      'LAYER,S,,A,1',
      'LAYER,S,,M,0.5',
    ];
    const beams = ['FRAME,S,H,90,2,,2,0.1', 'RING,A,R,0.5', 'RING,B,R,0.5'];
    const run = await solved('DYNASOR', parts, beams, HOOP, 'PRESSURE,L,8.5', 'DEAD', 'THEORY,THIN', 'STATIC,1');
    // The layer that yields would also shorten the cylinder, which its neighbours resist.
    const stress = (name) => run.rows('extremes').find(({ quantity }) => quantity === name).value;
    expectNear(stress('frame_stress'), 150, 1e-6);
    expectNear(stress('ring_stress'), 200, 1e-6);
    expectNear(run.rows('rings')[0].force, 100, 1e-6);
    const rows = run.rows('stresses').filter(({ s, face }) => s === 0 && face !== 'plus');
    const [outer, inner] = rows;
    expectNear(inner.von_mises, 100, 1e-4);
    expectNear(outer.sigma_t + inner.sigma_t + 150 + 200, 850, 1e-3);
    expect(outer.sigma_s + inner.sigma_s).toBeCloseTo(0, 1);
  });

  test('a ring that is rolled has the plastic moment of its rectangle, and a guessed one says so', async () => {
    const cards = (fibres) => [
      ...[
        'MATERIAL,M,1E-3,0',
        'SECTION,S,M,0.1',
        'MATERIAL,R,2E8,0.3',
        'YIELD,R,250',
        ...HOOP,
        'THEORY,THIN',
        'ORDER,3',
      ],
      ...[`RING,A,R,8,${8 / 3},${32 / 3}`, ...fibres, 'SETTLE,A,ROT,2E-3', 'STATIC,1'],
    ];
    const given = await solved('DYNASOR', cards(['+,0,0,1,1,2,2']));
    expectNear(Math.abs(given.rows('rings')[0].out_of_plane), 250 * 8, 2e-3);
    expect(messagesOf(given)).not.toMatch(/extreme fibres/);
    expect(messagesOf(await solved('DYNASOR', cards([])))).toMatch(/taken as a solid rectangle/);
  });
});

describe('time', () => {
  const period = 2 * Math.PI * 100 * Math.sqrt(7.8e-9 / E);
  const swinging = (periods, scheme = 'NEWMARK', load = ['PRESSURE,L,1.875']) =>
    deckOf(
      'DYNASOR',
      'MATERIAL,M,2E5,0,7.8E-9',
      'YIELD,M,250',
      'SECTION,S,M,1',
      HOOP,
      load,
      'DEAD',
      'THEORY,THIN',
      'ORDER,3',
      `TRANSIENT,${scheme},${period / 100},${periods * period}`,
    );
  const limit = (100 * STRENGTH) / E;

  test.each(['NEWMARK', 'WILSON'])(
    'by %s, a sudden load of three quarters of its strength takes a hoop to twice its elastic limit',
    async (scheme) => {
      const run = await runDeck(swinging(1.6, scheme));
      const history = run.rows('history');
      expectNear(Math.max(...history.map(({ ur }) => ur)), 2 * limit, 5e-3);
      expectNear(Math.min(...history.filter(({ time }) => time > period).map(({ ur }) => ur)), 1.5 * limit, 5e-3);
      expectNear(Math.max(...run.rows('resultant-history').map(({ nt }) => nt)), STRENGTH, 2e-3);
      expectNear(summaryOf(run, 'greatest plastic strain of the history').value, limit / 100, 1e-2);
    },
  );

  test('each trial of SNAP starts with no plastic strain', async () => {
    const trials = (await runDeck(`${swinging(0.8)}SNAP,0.8,1,0.15\n`)).rows('snap');
    expect(trials).toHaveLength(3);
    for (const { factor, peak } of trials) expectNear(peak, limit / (2 * (1 - 0.75 * factor)), 5e-3);
  });

  test('a checkpoint keeps the plastic state', async () => {
    let resume;
    const checkpoints = { pause: async () => 'go-on', save: (bytes) => (resume = bytes) };
    await runDeck(swinging(0.8), { checkpoints });
    const resumed = await runDeck(swinging(1.2), { checkpoints: { ...checkpoints, resume } });
    const whole = await runDeck(swinging(1.2));
    expectNear(resumed.rows('history').at(-1).ur, whole.rows('history').at(-1).ur, 1e-6);
    expect(resumed.rows('history-plastic-strains')[0].plastic_strain).toBeGreaterThan(1e-3);
  });

  test('a motion starts from the plastic strain of its initial state', async () => {
    const load = ['YIELD,M,350,0.01', 'PRESSURE,L,3,,,OFF', 'HISTORY,OFF,0,1', 'HISTORY,OFF,0,0.5', 'INITIAL,STATIC'];
    const { rows } = await runDeck(swinging(0.6, 'NEWMARK', load));
    expectNear(Math.min(...rows('history').map(({ ur }) => ur)), 100 * 0.005, 3e-3);
  });
});

test.each([
  ['a falling curve', ['YIELD,M,250', 'YIELD,M,240,0.1'], 'bad-material', /falls/],
  ['points out of order', ['YIELD,M,250', 'YIELD,M,260'], 'bad-material', /not above/],
  ['a curve of total strains', ['YIELD,M,250,0.00125'], 'bad-material', /starts at/],
  ['no stress', ['YIELD,M,0'], 'bad-material', /greater than 0/],
  ['an orthotropic material', ['ORTHO,O,2E5,1E5,0.3,5E4', 'YIELD,O,250'], 'bad-material', /orthotropic/],
  ['an unknown material', ['YIELD,X,250'], 'unknown-id', /no material X/],
  ['a stress in other units', ['YIELD,M,250E6'], 'doubtful-input', /stay elastic/],
  ['a material that nothing is made of', ['MATERIAL,N,1E5', 'YIELD,N,250'], 'unused-card', /nothing is made/],
  ['no factor', ['FACTORS,0'], 'bad-value', /other than 0/],
])('%s is reported at its card', async (_, cards, code, message) => {
  const deck = deckOf('DYNASOR', STEEL[0], 'SECTION,S,M,1', HOOP, 'PRESSURE,L,1', 'STATIC', cards);
  const line = deck.trim().split('\n').length;
  expect(await faultsOf(deck)).toMatchObject([{ code, line, message: expect.stringMatching(message) }]);
});
