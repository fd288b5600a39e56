/**
 * Linear interpolation in a table by rising temperature, with the end rows held beyond it. Returns a row of the table,
 * or `out` with each of its fields overwritten.
 */
export function atTemperature<Row extends Record<keyof Row | 'temperature', number>>(
  table: readonly Row[],
  temperature: number,
  out: Row,
): Row {
  if (temperature <= table[0].temperature) return table[0];
  let upper = 1;
  while (upper < table.length && table[upper].temperature < temperature) upper++;
  if (upper === table.length) return table[upper - 1];
  const below = table[upper - 1];
  const above = table[upper];
  const share = (temperature - below.temperature) / (above.temperature - below.temperature);
  const fields: Record<keyof Row, number> = out;
  for (const key in out) fields[key] = below[key] + share * (above[key] - below[key]);
  return out;
}
