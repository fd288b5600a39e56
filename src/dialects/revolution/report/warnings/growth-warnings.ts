import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../../diagnostics/numbers.js';
import { GROWTH, type WaveWatch } from '../../../../solvers/revolution/stability/wave-watch.js';

export function growthWarnings(waves: WaveWatch, at: Location): Diagnostic[] {
  const growth = waves.growth();
  if (!growth) return [];
  const { verdict, harmonic, time } = growth;
  const when = `at time ${inBrief(time)}`;
  if (verdict === 'unproved') {
    const message = `${when} the shell may be unstable against waves that this run leaves out; they are too many to test`;
    return [warning('simplification', message, at, 'a wider range of HARMONICS takes more of them')];
  }
  if (harmonic === undefined) {
    const message = `${when} the wall would crimp in shear, which this run cannot show`;
    return [warning('simplification', message, at, 'a stiffer or thicker core prevents that')];
  }
  const event = `${when} the shell is unstable against waves that this run leaves out, such as harmonic ${harmonic}`;
  const message = `${event}; an imperfection would grow ${GROWTH} times or more`;
  const hint = `to follow them, add a slight load in harmonic ${harmonic} with FOURIER, and have HARMONICS take it`;
  return [warning('simplification', message, at, hint)];
}
