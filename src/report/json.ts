import { cellAt, type Result, rowCount, type Table } from '../results/table.js';

/** Every table as one JSON document, in pieces, a row to a line. */
export function* json(results: readonly Result[]): Generator<string> {
  yield '{"format":1,"problems":[';
  for (const [index, { deck, problem, title, dialect, tables }] of results.entries()) {
    yield `${index > 0 ? ',' : ''}\n${JSON.stringify({ deck, problem, title, dialect }).slice(0, -1)},"tables":{`;
    for (const table of tables) {
      yield `${table === tables[0] ? '' : ','}\n${JSON.stringify(table.name)}:`;
      yield* tableJson(table);
    }
    yield '}}';
  }
  yield ']}\n';
}

function* tableJson(table: Table): Generator<string> {
  yield `{"columns":${JSON.stringify(table.columns.map(({ name }) => name))},"rows":[`;
  for (let row = 0, rows = rowCount(table); row < rows; row++) {
    yield `${row > 0 ? ',' : ''}\n${JSON.stringify(table.columns.map((column) => cellAt(column, row)))}`;
  }
  yield ']}';
}
