/**
 * What a checkpoint holds, and under which names. The quoted names are the format, and users' files have them: a field
 * of the solver may be renamed, but not its name here. A new field is `added`, so that older files still open.
 */

import type {
  Choice,
  LiquidRecordState,
  MotionState,
  PseudoLoadState,
  RecordState,
  RoughnessState,
  RunState,
  SeismographState,
  ShadowState,
  StepSurveyState,
  WorstPairState,
} from '../../../solvers/revolution/index.js';
import { added, doubles, field, flag, growingDoubles, number, numbers, record } from './codecs.js';

const stepper = record<MotionState['stepper']>({
  u: field('u', doubles),
  v: field('v', doubles),
  a: field('a', doubles),
  last: field('last', doubles),
  beforeLast: field('beforeLast', doubles),
  equalSteps: field('equalSteps', number),
  dt: field('dt', number),
});

const pseudoLoads = record<PseudoLoadState>({
  last: field('last', doubles),
  beforeLast: field('beforeLast', doubles),
  earliest: field('earliest', doubles),
  samples: field('samples', doubles),
  history: added('history', doubles),
  peakEnergy: field('peakEnergy', number),
  createdEnergy: field('createdEnergy', number),
  rotation: field('rotation', number),
});

const motion = record<MotionState>({
  time: field('time', number),
  halvings: field('halvings', number),
  calmSteps: field('calmSteps', number),
  stepper: field('stepper', stepper),
  pseudoLoads: added('pseudoLoads', pseudoLoads),
});

const shadow = record<ShadowState>({
  differences: field('differences', doubles),
  drift: field('drift', numbers),
  isLost: field('isLost', flag),
  motion: field('motion', motion),
});

const roughness = record<RoughnessState>({
  values: field('values', doubles),
  times: field('times', doubles),
  count: field('count', number),
});

const worstPair = record<WorstPairState>({
  gap: field('gap', number),
  first: field('first', doubles),
  second: field('second', doubles),
  factors: field('factors', doubles),
  firstHistory: added('firstHistory', doubles),
  secondHistory: added('secondHistory', doubles),
});

const stepSurvey = record<StepSurveyState>({
  step: field('step', number),
  peaks: field('peaks', doubles),
  jumps: field('jumps', doubles),
  drifts: field('drifts', doubles),
  shape: field('shape', roughness),
  loads: field('loads', roughness),
  roughestShape: field('roughestShape', worstPair),
  roughestLoads: field('roughestLoads', worstPair),
  farthest: field('farthest', worstPair),
});

const history = record<RecordState>({
  rows: field('rows', growingDoubles),
  count: field('count', number),
  peaks: field('peaks', doubles),
});

const liquid = record<LiquidRecordState>({
  peaks: field('peaks', doubles),
  shadowPeaks: field('shadowPeaks', doubles),
  crest: field('crest', doubles),
  crestHeight: field('crestHeight', number),
  crestTime: field('crestTime', number),
  kept: field('kept', numbers),
});

const seismograph = record<SeismographState>({
  kept: field('kept', numbers),
  basePeaks: field('basePeaks', doubles),
  memberPeaks: field('memberPeaks', doubles),
  shadowPeaks: added('shadowPeaks', doubles),
  leastBearing: field('leastBearing', number),
  mostLifted: field('mostLifted', number),
  liquid: added('liquid', liquid),
});

export const RUN = record<RunState>({
  step: field('step', number),
  peaks: field('peaks', doubles),
  tails: field('tails', doubles),
  share: field('share', number),
  stepSurvey: added('stepSurvey', stepSurvey),
  motion: field('motion', motion),
  shadow: field('shadow', shadow),
  strider: added('strider', shadow),
  record: field('record', history),
  gauge: added('gauge', seismograph),
});

export const CHOICE = record<Choice>({
  level: field('level', number),
  stage: field('stage', number),
  earlier: added(
    'earlier',
    record<NonNullable<Choice['earlier']>>({ step: field('step', number), error: field('error', number) }),
  ),
});
