import { onTestFinished } from 'vitest';
import { DIALECTS } from '../../deck/registry.js';
import { columnsFromRows } from '../../results/from-rows.js';

/** For one test, a dialect whose deck is the card TOY and whose analysis is `solve(context, whatReadGave)`. */
export function useToyDialect(solve, read = () => undefined) {
  const dialect = {
    layouts: [],
    read(reader) {
      const title = reader.titleAfterName();
      const given = read(reader);
      return { title, solve: (context) => solve(context, given) };
    },
  };
  DIALECTS.push({ name: 'TOY', summary: '', knownBy: 'name', load: async () => ({ dialect }) });
  onTestFinished(() => void DIALECTS.pop());
}

/** A solution whose one table holds one value. */
export function toySolution(value, diagnostics = []) {
  const columns = () => columnsFromRows([{ name: 'value', quantity: 'text' }], [[value]]);
  return { main: 'toy', tables: [{ name: 'toy', heading: '', columns }], diagnostics };
}
