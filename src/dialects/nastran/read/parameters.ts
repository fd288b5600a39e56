import { realOf } from '../../../cards/bulk/numbers.js';
import { MDLPRM, PARAM } from '../layouts/control.js';
import type { BulkDeck } from './bulk-deck.js';
import type { CaseControl } from './case-control.js';

export interface Parameters {
  /** WTMASS, which multiplies every mass. */
  readonly massFactor: number;
  /** Unless COUPMASS is positive. */
  readonly lumpsMass: boolean;
  /** Whether a pressure turns with the wall as it buckles. */
  readonly pressureFollows: boolean;
}

const STEERS = Object.entries({
  printing: `POST POSTEXT PRTMAXIM GRDPNT IRES STRESS STRAIN OGEOM OUGCORD NOCOMPS PRGPST TINY PATVER DBDICT OMACHPR SRCOMPS
    CHECKOUT NOELOF NOELOP NOGPF OIBULK OMID CURV CURVPLOT VOLUME SURFACE UNITSYS EFFMASS NOFISR OUTOPT OGPS USETPRT USETSEL
    PRTGPL PRTGPDT PRTCSTM PRTEQXIN PRTGPTT PRTMGG PRTPG DBCCONV DBCOVWRT`,
  'the solver':
    'AUTOSPC K6ROT SNORM MAXRATIO BAILOUT NEWSEQ EPZERO EPPRT AUTOMSET RESVEC SPCGEN ASING RESVINER ALTRED OLDSEQ SEQOUT',
  'other analyses': 'G W3 W4 LGDISP LMODES LFREQ HFREQ MODACC KDAMP ALPHA1 ALPHA2',
}).flatMap(([steers, names]) => names.split(/\s+/).map((name) => [name, steers] as const));
const PASSED = new Map(STEERS);

export function readParameters(deck: BulkDeck, control: CaseControl, isModern: boolean): Parameters {
  const { reader, passed } = deck;
  const own = deck.all(PARAM).map((card) => ({ name: card.values.name, value: card.values.v1, at: card.at('name') }));
  for (const { values } of deck.all(MDLPRM)) passed.add(`MDLPRM ${values.name}`, 'printing');
  const found = { massFactor: 1, lumpsMass: true, pressureFollows: isModern };
  const given = new Map<string, string>();
  for (const { name, value, at } of [...own, ...control.parameters]) {
    const number = realOf(value);
    const steers = PASSED.get(name);
    if (!steers && (given.get(name) ?? value) !== value) {
      reader.error('conflicting-cards', `PARAM ${name} has two values`, at, 'all the subcases share one');
    }
    given.set(name, value);
    if (steers) passed.add(`PARAM ${name}`, steers);
    else if (name === 'INREL' && number === 0) passed.add('PARAM INREL', 'other analyses');
    else if (name === 'WTMASS' && number !== undefined && number > 0) found.massFactor = number;
    else if (name === 'COUPMASS' && number !== undefined) found.lumpsMass = number <= 0;
    else if (name === 'FOLLOWK' && (value === 'YES' || value === 'NO')) found.pressureFollows = value === 'YES';
    else if (['WTMASS', 'COUPMASS', 'FOLLOWK'].includes(name))
      reader.error('bad-value', `PARAM ${name} cannot be "${value}"`, at);
    else
      reader.error(
        'unsupported',
        `PARAM ${name} is not supported`,
        at,
        'if it only steers printing or the solver, remove it',
      );
  }
  return found;
}
