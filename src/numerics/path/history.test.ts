// Systems that remember their path, against closed forms.
import { expect, test } from 'vitest';
import { followPath, pointBetween, revert } from './index.js';
import { denseSystem, TRUSS_LIMIT, trussForce, trussStiffness, walk } from './testing/systems.js';

const [STIFFNESS, HARDENING] = [10, 2];

/** A spring that hardens isotropically. Its history is its plastic stretch, and the sum of that stretch's changes. */
function spring(strength, stretch, [plastic, flowed]) {
  const trial = STIFFNESS * (stretch - plastic);
  const flow = Math.max(0, Math.abs(trial) - strength - HARDENING * flowed) / (STIFFNESS + HARDENING);
  return {
    force: trial - STIFFNESS * Math.sign(trial) * flow,
    tangent: flow > 1e-12 ? (STIFFNESS * HARDENING) / (STIFFNESS + HARDENING) : STIFFNESS,
    history: [plastic + Math.sign(trial) * flow, flowed + flow],
  };
}

function withSpring(load, strength, stretchOf, internal) {
  const history = new Float64Array(2);
  const tried = [];
  const system = denseSystem(load, (u) => {
    const answer = spring(strength, stretchOf(u), history);
    tried.push(answer.force);
    return internal(u, answer);
  });
  const { linearize } = system;
  system.linearize = (u, ...rest) => ({
    ...linearize(u, ...rest),
    isPlastic: spring(strength, stretchOf(u), history).history[1] > history[1] + 1e-12,
  });
  const commit = ({ u }) => history.set(spring(strength, stretchOf(u), history).history);
  return Object.assign(system, { history, commit, tried });
}

const loneSpring = () =>
  withSpring(
    [1],
    1,
    ([u]) => u,
    (_, { force, tangent }) => [[force], [[tangent]]],
  );

const trussUnderSpring = (strength) =>
  withSpring(
    [0, 1],
    strength,
    ([w, v]) => v - w,
    ([w], { force, tangent }) => [
      [trussForce(w) - force, force],
      [
        [trussStiffness(w) + tangent, -tangent],
        [-tangent, tangent],
      ],
    ],
  );

test('a spring that is loaded, unloaded and reversed keeps its set and its hardening', () => {
  const { end, of } = walk(loneSpring(), [2, 2, 0, -3, 0]);
  expect(end).toBe('done');
  const set = (2 - 1) / HARDENING;
  const reversed = set - (3 - 2) / HARDENING;
  const truths = [0.2 + set, 0.2 + set, set, -0.3 + reversed, reversed];
  expect(of('stop').map(({ u }) => u[0])).toEqual(truths.map((truth) => expect.closeTo(truth, 9)));
});

test('steps that are cut leave no trace', () => {
  const system = trussUnderSpring(1.1 * TRUSS_LIMIT);
  const { end } = walk(system, [100], false);
  expect(end).toBe('limit');
  expect(Math.max(...system.tried)).toBeGreaterThan(2 * TRUSS_LIMIT);
  expect([...system.history]).toEqual([0, 0]);
});

test('a spring under a truss keeps what it yielded up to the limit point itself', () => {
  const system = trussUnderSpring(0.2);
  const { of, points } = walk(system, [1]);
  const [limit] = of('limit');
  expect(limit.factor).toBeCloseTo(TRUSS_LIMIT, 7);
  const { u, factor } = points.find((point) => point.u[0] > 1);
  expect(u[1] - u[0] - factor / STIFFNESS).toBeCloseTo((TRUSS_LIMIT - 0.2) / HARDENING, 7);
});

test('any stretch of the path can be visited again, even while it is being followed', () => {
  const system = loneSpring();
  const { points } = walk(system, [3, 0]);
  const next = points.findIndex(({ factor }) => factor > 2);
  const { u, factor } = pointBetween(system, points[next - 1], points[next], 0.5);
  expect(u[0]).toBeCloseTo(factor / STIFFNESS + (factor - 1) / HARDENING, 9);

  const meddled = loneSpring();
  const path = followPath(meddled, { stops: [3, 0], throughLimits: true });
  const seen = Array.from(path, (point) => {
    revert(meddled, points[0]);
    return point.u[0];
  });
  expect(seen).toEqual(points.map((point) => point.u[0]));
});
