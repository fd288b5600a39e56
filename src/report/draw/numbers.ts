import type { Quantity } from '../../results/table.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** A number in a caption. */
export function brief(value: number): string {
  return forPeople(value, 4).replaceAll('-', '−');
}

/**
 * To so many digits. A number that is very large or small gets an exponent that is a multiple of three, as 183.4e6.
 * @param keepsZeros whether trailing zeros stay, to show how many digits count
 */
export function forPeople(value: number, digits: number, keepsZeros = false): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  const shared = exponent >= -3 && exponent < Math.max(5, digits) ? 0 : 3 * Math.floor(exponent / 3);
  const shift = exponent - shared;
  const fixed = (mantissa * 10 ** shift).toFixed(Math.max(0, digits - 1 - shift));
  return (keepsZeros ? fixed : String(Number(fixed))) + (shared === 0 ? '' : `e${shared}`);
}

/** Words in which a number has kept the last digits that arithmetic gave it, as -13.243500000000001 has. */
export function withShortNumbers(words: string): string {
  return words.replace(/(?<![\w.])\d+\.\d{8,}(e[-+]?\d+)?(?![\w])/g, (number) => forPeople(Number(number), 6));
}

/** A number with its unit, or alone if that is not known. */
export function measured(value: number, unit = ''): string {
  return unit ? `${brief(value)} ${unit}` : brief(value);
}

/** The name of an axis or a column, with what its numbers are to be multiplied by. */
export function withUnit(label: string, unit = '', power = ''): string {
  const factor = [power, unit].filter(Boolean).join(' ');
  return factor ? `${label} (${factor})` : label;
}

/** Labels for evenly spaced ticks, and the power of ten that they share, to go after the axis's name. */
export function tickLabels(ticks: readonly number[]): { labels: string[]; power: string } {
  const largest = Math.max(...ticks.map(Math.abs));
  const isPlain = largest === 0 || (largest >= 0.01 && largest < 1e5);
  const exponent = isPlain ? 0 : 3 * Math.floor(Math.log10(largest) / 3 + 1e-9);
  const scaled = ticks.map((tick) => tick / 10 ** exponent);
  const step = Math.abs(scaled[1] - scaled[0]) || 1;
  const decimals = Math.min(12, Math.max(0, -Math.floor(Math.log10(step) + 1e-6)));
  const raised = String(exponent).replace(/./g, (digit) => SUPERSCRIPTS[Number(digit)] ?? '⁻');
  return {
    labels: scaled.map((tick) => tick.toFixed(decimals).replace('-', '−')),
    power: exponent === 0 ? '' : `×10${raised}`,
  };
}

/** The least and the greatest, passing over NaN. */
export function rangeOf(lists: readonly ArrayLike<number>[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return [low, high];
}

export function largestSize(values: ArrayLike<number>): number {
  const [low, high] = rangeOf([values]);
  return Math.max(0, -low, high);
}

/** The largest of 1, 2 and 5 times a power of ten that is not above the value. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

const UNNAMED: readonly string[] = ['id', 'position', 'datum', 'mixed', 'ratio', 'estimate', 'text'];

/** What an axis that carries these columns or fields is called. */
export function axisLabel(carried: readonly { name: string; quantity: Quantity | 'text' }[]): string {
  const names = carried.map(({ name }) => name);
  const { quantity } = carried[0];
  if (quantity === 'angle') return `${names.join(', ')} (degrees)`;
  if (UNNAMED.includes(quantity) || names.includes(quantity)) return names.join(', ');
  return names.length > 3 ? quantity : `${quantity} ${names.join(', ')}`;
}
