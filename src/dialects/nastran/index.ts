import { bulkCards } from '../../cards/bulk/join.js';
import { deckLines, wholeLine } from '../../cards/bulk/lines.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { LAYOUTS } from './layouts/all.js';
import { ELEMENTS, SHELLS } from './layouts/elements.js';
import { BulkDeck } from './read/bulk-deck.js';
import { readCaseControl } from './read/case-control.js';
import { readExecutive, sectionsOf } from './read/executive.js';
import { readMaterials } from './read/materials.js';
import { readParameters } from './read/parameters.js';
import { PassedOver } from './read/passed-over.js';
import { readPlan } from './read/plan.js';
import { readRingModel } from './rings/read-rings.js';
import { readShellModel } from './shells/read-shells.js';
import { solve } from './solve.js';

export const dialect: Dialect = { layouts: LAYOUTS, read };

function read(reader: CardReader): Model | undefined {
  const sections = sectionsOf(deckLines(reader), reader);
  if (!sections) return undefined;
  const passed = new PassedOver();
  const executive = readExecutive(sections.executive, sections.cend, reader, passed);
  const control = readCaseControl(sections.cases, wholeLine(sections.cend), reader, passed, executive?.analysis);
  const deck = new BulkDeck(bulkCards(sections.bulk, reader), reader, passed, executive?.analysis === 'modes');
  const isModern = executive?.isModern ?? false;
  const parameters = readParameters(deck, control, isModern);
  // Whatever an unknown card defines would be reported as missing, again and again.
  if (!executive || reader.failed) return undefined;
  if (!deck.has(ELEMENTS)) {
    reader.error('missing-card', 'the deck has no element', executive.at);
    return undefined;
  }
  const job = {
    deck,
    plan: readPlan(deck, control, executive),
    parameters,
    materials: readMaterials(deck, parameters.massFactor),
    isModern,
  };
  const structure = deck.has(SHELLS) ? readShellModel(job) : readRingModel(job);
  return {
    title: control.title,
    solve: (context) => solve(job, structure, executive.at, context),
    sketch: async () => (await import('./report/pictures.js')).sketchOf(structure),
  };
}
