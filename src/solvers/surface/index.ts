export { type Collapse, collapse } from './analyses/collapse.js';
export {
  atBuckling,
  deflectionShare,
  factorBelow,
  frequencyBelow,
  isUnstable,
  loadedFrequencies,
  softenings,
} from './analyses/doubts.js';
export { type Buckling, buckling, type Eigenmode, vibration } from './analyses/eigenmodes.js';
export { deflectedState, largeRotations, type Path } from './analyses/large-rotations.js';
export { type Stiffness, stableStiffness, stiffnessUnder } from './analyses/standing-loads.js';
export { type LinearState, linearStatics } from './analyses/statics.js';
export type { State } from './assembly/configuration.js';
export { Equations } from './assembly/equations.js';
export { Freedoms } from './assembly/freedoms.js';
export { deadLoads, totalMass } from './assembly/loading.js';
export * from './builders/constraints.js';
export { LoadBuilder, type LoadDoubts, type Wrench } from './builders/loads.js';
export { type BuiltMesh, buildMesh, CENTRE_OF_EIGHT, type MeshPlan, type PlannedElement } from './builders/mesh.js';
export { areaOf, groupOf, type Place, union } from './builders/places.js';
export { type Subdivided, subdivide } from './builders/subdivide.js';
export { normalsOf } from './builders/wall-axes.js';
export { ELEMENTS, formulationOf } from './elements/library.js';
export { depthChanges } from './liquid/contents.js';
export { axisJumps, creases } from './mesh/breaks.js';
export type { Mirror } from './mesh/finish.js';
export type { Hole } from './mesh/hole.js';
export type { Flaw } from './mesh/inspect.js';
export type { Mesh } from './mesh/mesh.js';
export { orientWalls } from './mesh/orient.js';
export { type Division, EDGE_NAMES, type Patch } from './mesh/patch.js';
export { nodeAt, nodesAlong, skipsMidsides } from './mesh/select.js';
export * from './mesh/surfaces.js';
export { tapers } from './mesh/walls.js';
export { isCoarseHole, isLoaded, pressesFreeEdge, wetsAnyNode } from './model/checks.js';
export type { LoadCase, Loads, Prescription, Shell } from './model/shell.js';
export { type CentreState, centreStates } from './results/centres.js';
export { staticChanges, worstChange } from './results/changes.js';
export { equivalentPeaks } from './results/equivalent-stresses.js';
export { alongHole } from './results/hole-edge.js';
export { balanceOf, heldNodes, totalsOf } from './results/reactions.js';
export { type ResultKind, StaticStates } from './results/static-states.js';
export { RESULTANTS, stationsAt } from './results/station-axes.js';
export { faceStresses, greatestVonMises, stationTemperatures, wallAtStation } from './results/stresses.js';
