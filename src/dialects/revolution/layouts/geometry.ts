import { id, keyed, keyedGroup, optional, required, value, whole } from '../../../cards/keyed/keyed-layout.js';

export const SEGMENT_FIELDS = {
  id: required(id('a number or a short name')),
  from: required(id('the point where it starts')),
  to: required(id('the point where it ends; the normal n lies to the right of travel')),
  section: required(id('a section')),
  elements: whole('how many equal elements; blank: graded into the edge zones'),
};

export const POINT = keyed('POINT', 'A point of the meridian. With r = 0 it is a pole.', {
  id: required(id('a number or a short name')),
  r: value('the distance from the axis'),
  z: value('the height'),
});

export const LINE = keyed('LINE', 'A straight segment: a cylinder, a cone or a plate.', SEGMENT_FIELDS);

export const ARC = keyed('ARC', 'A circular segment, the shorter way round.', {
  ...SEGMENT_FIELDS,
  centreR: value("the centre's r"),
  centreZ: value("the centre's z"),
});

export const CONIC = keyed('CONIC', 'A segment of A z^2 + B r z + C r^2 + D z + E r + F = 0.', SEGMENT_FIELDS, {
  A: value('the coefficient of z^2'),
  B: value('the coefficient of r z'),
  C: value('the coefficient of r^2'),
  D: value('the coefficient of z'),
  E: value('the coefficient of r'),
  F: value('the constant'),
});

export const SPLINE = keyed('SPLINE', 'A smooth segment through the places on its THROUGH cards.', {
  ...SEGMENT_FIELDS,
  startAngle: optional(
    value('the direction of travel at the start, from +r towards +z; blank: free, or level at a pole'),
  ),
  endAngle: optional(value('the direction of travel at the end; blank: likewise')),
});

export const THROUGH = keyed('THROUGH', 'A place that a spline passes between its ends.', {
  spline: required(id('a SPLINE')),
  number: optional(whole('its place, rising along the spline; blank: the order of the cards')),
  r: required(value('the distance from the axis')),
  z: value('the height'),
});

export const GROUP = keyedGroup(
  'GROUP',
  'One name for several segments, for loads and beds. They run on over + cards, and cards with one id add up.',
  'segment',
  'a segment, or for TEMP a ring of columns',
);

/** The field of a card that acts alike on one segment or on several. */
export const SEGMENTS = required(id('a segment, a GROUP or ALL'));

export const GEOMETRY_LAYOUTS = [POINT, LINE, ARC, CONIC, SPLINE, THROUGH, GROUP];
