export { type Buckling, CREDIBLE_STRAIN, harmonicLeftOut, linearBuckling, overturns } from './analyses/buckling.js';
export type { Crimping } from './analyses/crimping.js';
export { type Eigenmode, isCoupled, lowestOf, type Spectrum, shapeOf } from './analyses/eigenmodes.js';
export { balanceOf, elementGauges, type Gauges, heldPoints, ringPeak } from './analyses/gauges.js';
export { harmonicRange, highest, type Series } from './analyses/harmonics.js';
export type { Preload } from './analyses/preload.js';
export type { Request } from './analyses/refinement.js';
export * from './analyses/smearing.js';
export { staticsOfCases } from './analyses/static-cases.js';
export { linearStatics, type Statics } from './analyses/statics.js';
export { effectiveMass, participation, totalMass, vibration } from './analyses/vibration.js';
export { Grid } from './assembly/grid.js';
export { divide } from './assembly/mesh.js';
export { tiesOf } from './assembly/short-segments.js';
export { END_FORCES, F, isMoment, SECTION_FORCES } from './attachments/section-forces.js';
export { couplesBuckles, type UnevenBuckling, unevenBuckling } from './coupled/uneven-buckling.js';
export { arc } from './geometry/arc.js';
export { conic } from './geometry/conic.js';
export * from './geometry/curve.js';
export { spline } from './geometry/spline.js';
export { bedForces, pressureGained } from './limits/contact.js';
export { movesAsWhole, viscousShare } from './limits/damping-effects.js';
export { fluidLike, loadedFrequency, pondingShare, skewShare, swayFactors } from './limits/load-effects.js';
export { eulerLoad, localStress, memberStress, membersOf, missedGive } from './limits/member-limits.js';
export { Prebuckling } from './limits/prebuckling.js';
export * from './limits/preload-effects.js';
export { trippingStress, webFrequency } from './limits/web.js';
export { uniformAcceleration } from './model/acceleration.js';
export { type History, STANDING, STEP, valueAt } from './model/history.js';
export {
  type Action,
  type Components,
  hasHeld,
  heldPart,
  type Load,
  type LoadCase,
  profileIn,
  risingPart,
} from './model/load-case.js';
export { shellFor } from './model/load-demand.js';
export { PROFILE_VARIABLES, type Profile, piecesWithin, profileOf } from './model/profile.js';
export { scaledLoad } from './model/scaled-load.js';
export * from './model/structure.js';
export { type Instability, nonlinearBuckling } from './nonlinear/bifurcation.js';
export { bucklesBy } from './nonlinear/early-buckling.js';
export { deflectedFrequency, preloadOf, requireStanding } from './nonlinear/preloaded-state.js';
export { type NonlinearStatics, nonlinearStatics } from './nonlinear/statics.js';
export { unevenBucklesBy, unevenPathBuckling } from './nonlinear/uneven-path.js';
export { type Uplift, upliftOf } from './results/bearing.js';
export { columnStresses } from './results/column-stress.js';
export { crestOf } from './results/crest.js';
export { equivalentMeasures, governingFace } from './results/equivalent-stresses.js';
export { type Extreme, Peaks } from './results/extremes.js';
export { memberCrestOf } from './results/member-crest.js';
export { largestForce, memberAngles, memberForcesOf } from './results/member-forces.js';
export { normalShape, peakAt } from './results/mode-shape.js';
export { geometryAt, Probe, valuesAt } from './results/probe.js';
export { DISPLACEMENTS, IS_ODD, Q, QUANTITIES, type QuantityName, REPORTED, RESULTANTS } from './results/quantities.js';
export { reactionAround } from './results/reactions.js';
export { DISPLACEMENT, type Measure, raiseToCorners, readTerms } from './results/readings.js';
export { type ResultField, recoverFields, type State } from './results/recovery.js';
export type { RingStress } from './results/ring-stress.js';
export { type Fibre, fibresAt, readingsIn } from './results/stresses.js';
export { singularityNear, singularTips } from './results/survey.js';
export { type ModalState, Swing } from './results/swing.js';
export { largestStretch } from './results/wall-strains.js';
export { pseudoAcceleration, type Shaking } from './seismic/design-spectrum.js';
export { contactOf, loadsOnSoil, staticBearing, upliftUnder } from './seismic/footing-contact.js';
export { AXES, type Axis, baseLevel, type GroundMotion, shaken } from './seismic/ground.js';
export { GroundHistory } from './seismic/ground-history.js';
export { impedanceSweep, type SoilMatrices } from './seismic/impedance-sweep.js';
export type { SpectrumRequest } from './seismic/modal-peaks.js';
export { type RayleighRatios, rayleighDamping } from './seismic/rayleigh.js';
export { massShare, responseSpectrum, type SpectrumResponse } from './seismic/response-spectrum.js';
export { Seismograph } from './seismic/seismograph.js';
export { type Foundation, founded, impedanceError, SoilFooting } from './seismic/soil-springs.js';
export { heavyModes, heavyModesIn, worstMisfit } from './seismic/spring-misfit.js';
export { likelyGravity, liquidWeight, massOfShell } from './seismic/weights.js';
export { GROWTH, WaveWatch } from './stability/wave-watch.js';
export { chainOf, segmentEndsAt } from './sweep/chain.js';
export { compareMethods } from './sweep/cross-check.js';
export { SWEEP_GAUGES } from './sweep/gauges.js';
export { sweptStatics } from './sweep/statics.js';
export { type Choice, TransientAnalysis } from './transient/analysis.js';
export type { MotionState } from './transient/motion.js';
export type { PseudoLoadState } from './transient/pseudo-loads.js';
export type { RecordState } from './transient/record.js';
export type { RoughnessState } from './transient/roughness.js';
export { Run, type RunState } from './transient/run.js';
export * from './transient/settings.js';
export type { ShadowState } from './transient/shadow.js';
export { findSnap, type Snap, type SnapRequest } from './transient/snap.js';
export type { StepSurveyState } from './transient/step-survey.js';
export type { WorstPairState } from './transient/worst-pair.js';
