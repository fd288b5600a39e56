/** By the number of a cell's nodes: the node that takes each place when ξ and η are exchanged. */
const EXCHANGED: Readonly<Record<number, readonly number[]>> = {
  3: [0, 2, 1],
  6: [0, 2, 1, 5, 4, 3],
  8: [0, 3, 5, 1, 6, 2, 4, 7],
};

/** The nodes of a triangle or a quadrilateral, in the order that reverses its normal. */
export function reversed<Node>(nodes: readonly Node[]): Node[] {
  const row = Math.sqrt(nodes.length);
  return nodes.map((_, i) => nodes[EXCHANGED[nodes.length]?.[i] ?? (i % row) * row + Math.floor(i / row)]);
}
