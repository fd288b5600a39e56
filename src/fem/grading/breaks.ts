/** Breaks are the places at which elements must end. Two that nearly coincide would leave a sliver between them. */

export function isApart(place: number, others: readonly number[], gap: number): boolean {
  return others.every((other) => place > other + gap || place < other - gap);
}

/** In ascending order, without those that come too near an earlier one in the list. */
export function keptApart(places: readonly number[], gap: number): number[] {
  const kept: number[] = [];
  for (const place of places) if (isApart(place, kept, gap)) kept.push(place);
  return kept.sort((a, b) => a - b);
}
