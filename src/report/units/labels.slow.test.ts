import { describe, expect, it } from 'vitest';
import { textsOf } from '../../results/lead.js';
import { cellAt, noiseAt } from '../../results/table.js';
import { runDeck } from '../../testing/run-deck.js';
import { unitLabel } from './dimension.js';
import { Labels } from './labels.js';

const NAMES = { force: 'F', length: 'L', time: 'T' };
const OTHER_UNITS = { F: 7, L: 2, T: 3 };

/** By how much a number with this label changes, when forces, lengths and times are multiplied by the scales. */
function factorOf(label, scales) {
  const product = (part) =>
    [...part.matchAll(/([FLT])([²³⁴]?)/g)].reduce(
      (all, [, unit, power]) => all * scales[unit] ** (power ? '²³⁴'.indexOf(power) + 2 : 1),
      1,
    );
  return label
    .split('/')
    .map(product)
    .reduce((above, below) => above / below);
}

/** In these decks 5[F/L] is a number with its dimension. */
function inUnits(deck, scales) {
  return deck.replace(/([-\d.E]+)\[(.*?)\]/g, (_, value, label) => (value * factorOf(label, scales)).toPrecision(12));
}

const STEEL = 'MATERIAL,M,2E5[F/L²],0.3,1[F·T²/L⁴]';
const WALL = `${STEEL}\nSECTION,S,M,0.1[L]`;
const DECKS = {
  'a vessel held at its pole': `SHORE\n${WALL}
POINT,O,0,0\nPOINT,A,2[L],0\nPOINT,B,2[L],1[L]\nLINE,BASE,O,A,S,2\nLINE,WALL,A,B,S,2
RING,B,M,0.01[L²],1E-4[L⁴],2E-4[L⁴],1E-4[L⁴],0.1[L]\nSPRING,A,9[F/L²],900[F/L²],9[F/L²],5[F]\nBED,BASE,4[F/L³]
FIX,O,UZ\nFIX,B,UT\nFOURIER,P,2,1,1\nPRESSURE,WALL,1[F/L²],,P\nFLUID,WALL,1[L],2[F/L³]\nGRAVITY,-9[L/T²]
RINGLOAD,B,1[F/L],-2[F/L],,0.1[F]\nANGLES,20\nORDER,4\nHARMONICS,0,2\nSTATIC\nMODES,1`,
  'a shaken tower on columns': `SHORE\n${WALL}
POINT,G,2[L],0\nPOINT,A,2[L],1[L]\nPOINT,B,2[L],3[L]\nLINE,WALL,A,B,S,2\nMASS,B,3[F·T²/L]
COLUMNS,C,G,A,M,16,V,,0.04[L²],1E-4[L⁴]\nFIX,G,CLAMPED\nORDER,3\nWATCH,B,20\nANGLES,20
HISTORY,H,0,0\nHISTORY,H,0.05[T],1[L/T²]\nGROUND,X,H\nDAMPING,0.1[1/T],1E-4[T]\nTRANSIENT,NEWMARK,0.01[T],0.05[T]
SPECTRAL,Q,0,2[L/T²]\nSPECTRAL,Q,9[T],2[L/T²]\nSPECTRUM,X,Q,,,,2`,
  'a panel with a hole': `SURFACE\n${WALL}
POINT,A,0,0,0\nPOINT,B,4[L],0,0\nPOINT,C,4[L],4[L],0\nPOINT,D,0,4[L],0\nPANEL,P,S,A,B,C,D\nDIVIDE,P,3
HOLE,P,A,1[L],,1[F/L]\nFIX,P.S2,CLAMPED\nPRESSURE,P,1[F/L²]\nEDGELOAD,P.T2,1[F/L],,,0.2[F]
POINTLOAD,D,1[F],,,0.3[F·L]\nWATCH,D\nSTATIC\nMODES,1`,
  'a plate': `PLATE\n${STEEL}\nPLAN,2[L],3[L]\nEDGES,HINGED\nTHICKNESS,0.1[L]\nPRESSURE,1[F/L²]\nPOINT,A,0.5[L],0.7[L]`,
  'a girder': `GIRDER\nPOINT,A,0\nPOINT,B,4[L]\nPOINT,C,6[L]\nSECTION,S,900[F·L²],50[F·L²],80[F·L⁴]
LINE,1,A,B,S\nLINE,2,B,C,S\nFIX,A,W,ROT,TWIST,WARP\nLOAD,A,B,2[F/L]\nTORQUE,A,B,1[F]\nFOUNDATION,A,B,3[F/L²]
POINTLOAD,C,1[F],2[F·L],3[F·L],1[F·L²]`,
  'a tube': `TUBE\n${STEEL}\nLENGTH,2[L]\nLAYER,1,M,1[L],2[L]\nENDS,DIAPHRAGM,DIAPHRAGM\nPRESSURE,INNER,1[F/L²]`,
  'a heated ring': `SOLID\nMATERIAL,M,2E5[F/L²],0.3,1[F·T²/L⁴],1E-5\nCONDUCT,M,2[F/T]
POINT,A,1[L],0\nPOINT,B,2[L],0\nPOINT,C,1[L],1[L]\nLINE,X,A,B\nARC,Y,B,C,1[L],0\nLINE,Z,C,A\nREGION,R,M,X,Y,Z
FIX,X,UN,UT\nFIX,Z,UR\nPRESSURE,Y,9[F/L²]\nTRACTION,Y,0,0,1[F/L²]\nFILM,Z,3[F/L/T],5\nFLUX,Y,4[F/L/T]\nSOURCE,R,2[F/L²/T]
CUT,K,A,B\nSTATIONS,2\nTOLERANCE,0.1`,
  'a slab': `SLAB\n${STEEL}\nPLAN,2[L],3[L]\nLAYER,1,M,1[L]\nBASE,SPRING,50[F/L³]\nPRESSURE,1[F/L²]
POINT,A,0.5[L],0.7[L]\nHARMONICS,1,3`,
};

describe('a label says how its number changes with the units', () => {
  it.each(Object.entries(DECKS))('in %s', async (_, deck) => {
    const { result } = await runDeck(inUnits(deck, { F: 1, L: 1, T: 1 }));
    const { result: other } = await runDeck(inUnits(deck, OTHER_UNITS));
    const labels = new Labels({ result, units: NAMES });
    const faults = new Set();
    let compared = 0;
    for (const [t, table] of result.tables.entries()) {
      for (const [c, column] of table.columns.entries()) {
        if (column.quantity === 'text') continue;
        const unit = labels.ofColumn(table, column);
        const isShape = table.name.includes('shapes');
        for (const [row, value] of column.values.entries()) {
          const label = typeof unit === 'string' ? unit : unit[row];
          if (cellAt(column, row) === null || Math.abs(value) <= 1e4 * noiseAt(column, row)) continue;
          const change = other.tables[t].columns[c].values[row] / value;
          const isRight =
            label === ''
              ? isShape || table.echo || column.quantity === 'estimate' || Math.abs(change - 1) < 0.02
              : Math.abs(change / factorOf(label, OTHER_UNITS) - 1) < 0.02;
          if (!isRight)
            faults.add(
              `${table.name}.${column.name} ${textsOf(table, 'quantity')[row] ?? ''} is in "${label}", and changes by ${change.toPrecision(3)}`,
            );
          if (label !== '') compared++;
        }
      }
    }
    expect([...faults]).toEqual([]);
    expect(compared).toBeGreaterThan(30);
  });
});

it('a unit has its usual name, and no label if the deck leaves a part of it blank', () => {
  const labels = (force, length, time) =>
    ['F/L²', 'F·T²/L', 'cycles/T'].map((dimension) => unitLabel(dimension, { force, length, time }));
  expect(labels('kN', 'm', 's')).toEqual(['kN/m²', 't', 'Hz']);
  expect(labels('LBF', 'FT', 'MIN')).toEqual(['LBF/FT²', 'LBF·MIN²/FT', 'cycles/MIN']);
  expect(labels('N', 'mm', '')).toEqual(['N/mm²', '', '']);
});

it('a force of a table that is not known has no label', () => {
  const labels = new Labels({ result: { dialect: 'SHORE', tables: [] }, units: NAMES });
  expect(labels.ofColumn({ name: 'unheard-of', columns: [] }, { name: 'fz', quantity: 'force' })).toBe('');
});
