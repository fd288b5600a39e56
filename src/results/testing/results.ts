import { columnsFromRows } from '../from-rows.js';

/** A table from columns written as 'name:quantity', with a * after a key's name, or as full specifications. */
export function tableOf(name, columns, rows) {
  const specs = columns.map((column) => {
    if (typeof column !== 'string') return column;
    const [label, quantity] = column.split(':');
    return { name: label.replace('*', ''), key: label.endsWith('*'), quantity };
  });
  return { name, heading: `The ${name}`, columns: columnsFromRows(specs, rows) };
}

export function resultOf(tables, rest = {}) {
  return { deck: 'a.dat', problem: 1, title: 'TITLE', dialect: 'PALOS', main: tables[0].name, tables, ...rest };
}
