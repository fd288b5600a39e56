import { scaleLinear } from 'd3-scale';
import { textsOf } from '../../results/lead.js';
import type { Table } from '../../results/table.js';
import { brief, withUnit } from './numbers.js';
import { type Drawing, GREY, shortened, tag, text, textWidth } from './svg.js';

const WIDTH = 800;
const ROW = 19;
const MOST_BARS = 40;
/** In pixels: the room after the longest bar, for its value and case. */
const ROOM_FOR_VALUE = 220;

/** A bar for each segment: its greatest von Mises stress in any combination, and the combination that gives it. */
export function drawEnvelope(envelope: Table, unit: string): Drawing | undefined {
  const values = envelope.columns.find(({ name }) => name === 'value');
  if (!values || values.quantity === 'text') return undefined;
  const [quantities, extremes, cases] = ['quantity', 'extreme', 'case'].map((name) => textsOf(envelope, name));
  const parts = textsOf(envelope, envelope.columns[0].name);
  const all = quantities.flatMap((quantity, row) =>
    quantity === 'von_mises' && extremes[row] === 'max'
      ? { name: shortened(parts[row] ?? '', 24), value: values.values[row], case: cases[row] ?? '' }
      : [],
  );
  const highest = all.toSorted((a, b) => b.value - a.value).slice(0, MOST_BARS);
  const bars = all.filter((bar) => highest.includes(bar));
  if (bars.length < 2 || !(highest[0].value > 0)) return undefined;
  const left = 16 + Math.max(...bars.map(({ name }) => 1.2 * textWidth(name)));
  const length = scaleLinear([0, highest[0].value], [0, WIDTH - left - ROOM_FOR_VALUE]);
  const body = bars.flatMap((bar, i) => {
    const [y, width] = [ROW * i + 4, length(bar.value)];
    return [
      text(left - 8, y + 11, bar.name, { 'text-anchor': 'end' }),
      tag('rect', { x: left, y, width, height: ROW - 5, fill: bar === highest[0] ? '#c0392b' : '#7f9db9' }),
      text(left + width + 6, y + 11, brief(bar.value)),
      text(left + width + 14 + textWidth(brief(bar.value)), y + 11, shortened(bar.case, 18), { fill: GREY }),
    ];
  });
  return {
    title: `${withUnit('The greatest von Mises stress', unit)} of each ${envelope.columns[0].name}, and the case that gives it`,
    notes: all.length > bars.length ? [`The highest ${bars.length} of ${all.length}.`] : [],
    width: WIDTH,
    height: ROW * bars.length + 6,
    body: body.join(''),
  };
}
