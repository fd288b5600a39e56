/** The dimensions of the fields of cards, as their echo names them. What is not named here goes without a label. */
import {
  ACCELERATION,
  CYCLES,
  DENSITY,
  type Dimensions,
  dimensionIn,
  LINE_MOMENT,
  MASS,
  MOMENT,
  STRESS,
} from './dimension.js';

type Cards = Readonly<Record<string, Dimensions>>;

const MATERIAL: Dimensions = { [STRESS]: 'E E1 E2 E3 G12 G13 G23', [DENSITY]: 'density' };
const PATCH: Dimensions = {
  L: 'radius r1 r2 z1 z2 ring tube',
  '°': 'theta1 theta2 lat1 lat2 phi1 phi2',
};

/** Fields that mean the same in every dialect that has them. */
const COMMON: Cards = {
  material: MATERIAL,
  ortho: MATERIAL,
  ortho3d: MATERIAL,
  section: { L: 'thickness thickness_at_end' },
  layer: { L: 'thickness thickness_at_end inner outer', '°': 'angle' },
  point: { L: 'r x y z' },
  pressure: { [STRESS]: 'start end value formula' },
  fluid: { L: 'level', 'F/L³': 'weight' },
  traction: { [STRESS]: 'fr fx fy fz ft fs' },
  gravity: { [ACCELERATION]: 'x y z' },
  spin: { 'rad/T': 'speed omega' },
  patch: { [STRESS]: 'value', L: 'x y width length' },
  plan: { L: 'a b' },
  transient: { T: 'step end' },
  yield: { [STRESS]: 'stress' },
};

const REVOLUTION: Cards = {
  frame: { '°': 'angle', L: 'spacing offset minus plus side', 'L²': 'area', 'L⁴': 'inertia torsion lateral_inertia' },
  arc: { L: 'centre_r centre_z' },
  spline: { '°': 'start_angle end_angle' },
  through: { L: 'r z' },
  imperfect: { L: 'offset' },
  spring: { [STRESS]: 'kr kz kt', [`${LINE_MOMENT}/rad`]: 'krot' },
  bed: { 'F/L³': 'normal tangential' },
  ring: {
    'L²': 'area',
    'L⁴': 'in_plane out_of_plane torsion product',
    L: 'offset_r offset_z inner outer below above',
  },
  supports: { '°': 'span' },
  mass: { [MASS]: 'mass' },
  band: { L: 'from to', [STRESS]: 'start end' },
  ringload: { 'F/L': 'fr fz ft', [LINE_MOMENT]: 'moment' },
  pointload: { '°': 'theta', F: 'fr fz ft' },
  around: { '°': 'theta' },
  angles: { '°': 'theta theta1 theta2 theta3 theta4 theta5 theta6 theta7' },
  watch: { '°': 'theta' },
  history: { T: 'time' },
  timestep: { T: 'from step' },
  damping: { '1/T': 'mass', T: 'stiffness' },
  columns: { 'L²': 'area shear_area', 'L⁴': 'inertia lateral_inertia torsion', L: 'width' },
  rayleigh: { [CYCLES]: 'frequency second_frequency' },
  spectral: { T: 'period' },
  soil: { L: 'thickness', [STRESS]: 'G', [DENSITY]: 'density' },
  footing: { L: 'width', [CYCLES]: 'frequency' },
  impedance: { [CYCLES]: 'lowest highest' },
  sloshing: { L: 'freeboard' },
  liquid: { L: 'level', [DENSITY]: 'density', [ACCELERATION]: 'g' },
  weld: { L: 'depth' },
};

const OF_DIALECT: Readonly<Record<string, Cards>> = {
  SHORE: REVOLUTION,
  DYNASOR: REVOLUTION,
  SURFACE: {
    ...{ cylinder: PATCH, cone: PATCH, sphere: PATCH, torus: PATCH },
    place: { L: 'x y z' },
    node: { L: 'x y z' },
    hole: { L: 'radius radius_t', 'F/L': 'nominal' },
    fold: { '°': 'angle' },
    symmetry: { L: 'at' },
    edgeload: { 'F/L': 'fx fy fz fs ft fn', [LINE_MOMENT]: 'mx my mz ms mt' },
    pointload: { F: 'fx fy fz', [MOMENT]: 'mx my mz' },
  },
  PLATE: { corner: { L: 'x y' }, grain: { '°': 'angle' }, thickness: { L: 'formula' }, viscous: { T: 'theta' } },
  SOLID: {
    arc: { L: 'centre_r centre_z' },
    node: { L: 'r z' },
    conduct: { 'F/T/degree': 'k1 k2 k3' },
    film: { 'F/L/T/degree': 'coefficient' },
    flux: { 'F/L/T': 'value' },
    source: { 'F/L²/T': 'value' },
    around: REVOLUTION.around,
    angles: REVOLUTION.angles,
    fold: { '°': 'angle' },
  },
  TUBE: { length: { L: 'length' } },
  SLAB: { base: { 'F/L³': 'stiffness' } },
  GIRDER: {
    section: { 'F·L²': 'EI GK', 'F·L⁴': 'EIw' },
    foundation: { [STRESS]: 'value' },
    load: { 'F/L': 'value' },
    torque: { [LINE_MOMENT]: 'value' },
    pointload: { F: 'force', [MOMENT]: 'moment torque', 'F·L²': 'bimoment' },
  },
  BLOCK: { box: { L: 'a b c' } },
};

/** @param card its keyword, in lower case */
export function dimensionOfField(dialect: string, card: string, field: string): string | undefined {
  if (dialect === 'ODE') return undefined;
  return dimensionIn(OF_DIALECT[dialect]?.[card], field) ?? dimensionIn(COMMON[card], field);
}
