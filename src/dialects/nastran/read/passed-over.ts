import { idSpec, tableOf, textKey, textSpec } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';

/** The cards that were read and cannot change the answer. */
export class PassedOver {
  private readonly cards = new Map<string, { steers: string; count: number }>();

  add(card: string, steers: string, count = 1): void {
    const known = this.cards.get(card) ?? { steers, count: 0 };
    this.cards.set(card, { ...known, count: known.count + count });
  }

  tables(): LazyTable[] {
    if (this.cards.size === 0) return [];
    const heading = "These cards steer only NASTRAN's own work. Results are given for every point and element";
    const rows = [...this.cards].map(([card, { steers, count }]) => [card, steers, count]);
    return [
      { ...tableOf('passed-over', heading, [textKey('card'), textSpec('steers'), idSpec('count')], rows), echo: true },
    ];
  }
}
