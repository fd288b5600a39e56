import { near } from './shore.js';

const RESULTS = ['ur', 'uz', 'ut', 'ns', 'nt', 'nst', 'ms', 'qs'];

/** Every station of two runs, against the peak of each quantity. */
export function expectAlike(run, truth, share) {
  for (const name of RESULTS) {
    const table = name.startsWith('u') ? 'displacements' : 'resultants';
    const [values, truths] = [run, truth].map(({ rows }) => rows(table).map((row) => row[name]));
    const peak = Math.max(
      ...truth
        .rows(table)
        .flatMap((row) => RESULTS.filter((other) => other[0] === name[0]).map((other) => Math.abs(row[other]))),
    );
    near(Math.max(...values.map((value, i) => Math.abs(value - truths[i]))), 0, share, peak);
  }
}
