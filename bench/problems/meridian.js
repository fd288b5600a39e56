/** A pressurised stack whose wavy wall is drawn as so many straight segments. */
export function meridianDeck(segments) {
  const points = Array.from(
    { length: segments + 1 },
    (_, i) => `POINT, P${i}, ${(5 + 0.2 * Math.sin(i / 40)).toFixed(6)}, ${i / 20}`,
  );
  const lines = Array.from({ length: segments }, (_, i) => `LINE, L${i}, P${i}, P${i + 1}, WALL`);
  const loads = Array.from({ length: segments }, (_, i) => `PRESSURE, L${i}, 1E4`);
  return `SHORE   A MERIDIAN OF ${segments} SEGMENTS
MATERIAL, STEEL, 2.1E11, 0.3, 7850
SECTION, WALL, STEEL, 0.01
${[...points, ...lines, ...loads].join('\n')}
FIX, P0, CLAMPED
GRAVITY, -9.81
STATIC
END
`;
}
