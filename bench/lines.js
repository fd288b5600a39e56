// The lines that a row of the benchmark prints.

const rounded = (value) => Number(value.toPrecision(3));

export function cost(label, { seconds, megabytes }) {
  const time = seconds < 1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`;
  return { label, text: megabytes ? `${time}, ${Math.round(megabytes)} MB` : time };
}

export function figure(label, value) {
  return { label, text: `${rounded(value)}` };
}

export function atLeast(label, value, target) {
  return againstTarget(label, value, `at least ${target}`, value >= target);
}

export function atMost(label, value, target) {
  return againstTarget(label, value, `at most ${target}`, value <= target);
}

export function timesFaster(ours, peer, target) {
  return atLeast('times faster', peer.seconds / ours.seconds, target);
}

/** The largest difference between two lists, as a share of the largest value. */
export function agreement(label, ours, theirs, tolerance) {
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const difference = largest(ours.map((value, i) => value - theirs[i])) / largest(theirs);
  const disagrees = !(ours.length === theirs.length && difference <= tolerance);
  const verdict = disagrees ? 'DISAGREE' : 'agree';
  return { label, text: `${difference.toExponential(1)} apart; ${tolerance} allowed: ${verdict}`, disagrees };
}

function againstTarget(label, value, target, isMet) {
  if (!Number.isFinite(value)) return { label, text: 'not measured' };
  return { label, text: `${rounded(value)}; target ${target}: ${isMet ? 'met' : 'MISSED'}` };
}
