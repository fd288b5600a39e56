/** A small tank with a load of each kind in three cases, and the loads of its combinations as plain cards. */

export const MOTIONS = [['ur', 'uz', 'ut'], ['rotation']];
export const FORCES = [
  ['ns', 'nt', 'nst'],
  ['ms', 'mt', 'mst'],
];
const TANK = [
  ...['MATERIAL M 1E4 0.3 0.01 1E-5', 'SECTION S M 0.1', 'POINT A 2 0', 'POINT B 2 2', 'POINT C 1 2.5'],
  ...['LINE WALL A B S', 'LINE ROOF B C S', 'RING,B,M,0.04,1E-4,1E-4,1E-4', 'FIX A CLAMPED', 'THEORY THIN'],
  ...['FOURIER W 1 1', 'FOURIER W 2 0.3 0.5', 'STATIONS 4', 'ANGLES 0 50'],
];
export const deck = (dialect, ...cards) => [dialect, ...TANK, ...cards.flat(Infinity)].join('\n');
export const dead = (f) => [
  `GRAVITY ${-10 * f}`,
  `FLUID WALL 1.5 ${0.1 * f}`,
  `RINGLOAD C 0 ${-0.05 * f}`,
  `SPIN ${f ** 0.5}`,
];
export const wind = (f) => [`PRESSURE,WALL,${0.05 * f},,W`, `TRACTION ROOF 0 0 ${0.01 * f}`];
export const rest = (f) => [`TEMP WALL ${3 * f} ${f}`, `SETTLE A UR ${1e-4 * f}`, `PRESSURE ROOF ${-0.1 * f}`];
const CASES = ['CASE DEAD', dead(1), 'CASE WIND', wind(1), 'CASE REST', rest(1)];
export const COMBINED = [CASES, 'COMBINE ALL 1.35 DEAD', '+ -1.5 WIND', '+ 0.5 REST', 'COMBINE CALM 0.9 DEAD 2 REST'];
export const PLAIN = { ALL: [dead(1.35), wind(-1.5), rest(0.5)], CALM: [dead(0.9), rest(2)] };
export const idsOf = (rows) => [...new Set(rows.map((row) => row.case))];
