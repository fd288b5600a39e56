import { type Field, integer, layout, real, text, word } from '../../cards/layout.js';

export const TITLE = layout({
  name: 'title',
  help: 'The first card of a problem. Cards before it are passed over, and an END card stops the run.',
  fields: { name: word(1, 6, 'the name of the dialect', ['PALOS']), title: text(7, 72, 'any text') },
});

export const CONTROL = layout({
  name: 'control',
  help: 'The counts, the kind of analysis and the body loads.',
  fields: {
    nodes: integer(1, 5, 'the number of nodes, generated and dummy ones included'),
    elements: integer(6, 10, 'the number of elements, generated ones included'),
    materials: integer(11, 15, 'the number of materials'),
    pressures: integer(16, 20, 'the number of pressure cards'),
    analysis: integer(21, 25, '0 for axisymmetric, 1 for plane strain, 2 for plane stress'),
    data_only: integer(26, 30, '1 to generate and print the data without solving'),
    reference_temperature: real(41, 50, 'the temperature at which there is no thermal strain'),
    acceleration_1: real(51, 60, 'along x or r; the body force is density times this'),
    acceleration_3: real(61, 70, 'along y or z; the body force is density times this'),
    spin: real(71, 80, 'radians per unit time, about the z axis or the origin of the plane'),
  },
});

export const MATERIAL = layout({
  name: 'material',
  help: 'One card a material. A moduli card and a thermal card follow for each temperature. Any yield card comes after each pair, or after the last.',
  fields: {
    material: integer(1, 5, 'the number that element cards use'),
    temperatures: integer(6, 10, 'the number of temperatures at which moduli are given; blank means 1'),
    density: real(11, 20, 'the mass of a unit volume'),
    kind: word(26, 30, 'the kind of element; blank means SOLID', ['SOLID', 'SHELL']),
    title: text(31, 78, 'any text'),
    yield: integer(79, 80, '1 if a yield card follows'),
  },
});

export const MODULI = layout({
  name: 'moduli',
  help: 'Moduli on the material axes: 1 and 3 in the plane (in a shell, along it and normal to it), 2 the hoop axis.',
  fields: {
    temperature: real(1, 10, 'the temperature at which they hold, rising from card to card'),
    c11: real(11, 20, 'C11; if isotropic, lambda + 2 mu'),
    c12: real(21, 30, 'C12; if isotropic, lambda'),
    c13: real(31, 40, 'C13; if isotropic, lambda'),
    c22: real(41, 50, 'C22; in plane stress, 0 if the moduli are reduced already'),
    c23: real(51, 60, 'C23; if isotropic, lambda'),
    c33: real(61, 70, 'C33; in a shell, 0 if the moduli are reduced already'),
    c44: real(71, 80, 'the shear modulus in the plane; a shell needs none'),
  },
});

export const THERMAL = layout({
  name: 'thermal',
  help: 'The moduli times the coefficients of expansion: E alpha / (1 - 2 nu) if isotropic. A blank card is all zero.',
  mayBeBlank: true,
  fields: {
    beta1: real(1, 10, 'the stress for one degree, on axis 1'),
    beta2: real(11, 20, 'the stress for one degree, on axis 2'),
    beta3: real(21, 30, 'the stress for one degree, on axis 3'),
  },
});

export const YIELD = layout({
  name: 'yield',
  help: 'The symmetric matrix Z on the global axes. A solid yields where its stresses s give s Z s = 1.',
  mayBeBlank: true,
  fields: {
    z11: real(1, 10, 'Z11; for von Mises with yield stress Y, 1 / Y^2'),
    z12: real(11, 20, 'Z12; for von Mises, -0.5 / Y^2'),
    z13: real(21, 30, 'Z13; for von Mises, -0.5 / Y^2'),
    z22: real(31, 40, 'Z22; for von Mises, 1 / Y^2'),
    z23: real(41, 50, 'Z23; for von Mises, -0.5 / Y^2'),
    z33: real(51, 60, 'Z33; for von Mises, 1 / Y^2'),
    z44: real(61, 70, 'Z44; for von Mises, 3 / Y^2'),
  },
});

const CODE: Field<number> = {
  ...real(6, 10, '1 (column 10) to hold r or x, 10 (column 9) to hold z or y, 11 to hold both'),
  blanks: 'zero',
};

export const NODE = layout({
  name: 'node',
  help: 'Nodes in rising order, from 1 to the last. Those left out are generated between their neighbours.',
  fields: {
    polar: integer(1, 1, '1 if the coordinates are a distance and an angle'),
    node: integer(2, 5, 'the number of the node'),
    code: CODE,
    x1: real(11, 20, 'r or x; if polar, the distance from the origin'),
    x3: real(21, 30, 'z or y; if polar, degrees from the r or x axis'),
    value1: real(31, 40, 'force, or displacement if held, along r or x; on a dummy node, rotation, or moment if held'),
    value3: real(41, 50, 'force, or displacement if held, along z or y'),
    temperature: real(51, 60, "the temperature; on a dummy node, the shell's thickness"),
    angle: real(
      61,
      70,
      'degrees from r or x to a roller: value1 is then the force along it, value3 the displacement across',
    ),
  },
});

export const ELEMENT = layout({
  name: 'element',
  help: 'Elements in rising order, from 1 to the last. One left out is the one before with 1 added to each node.',
  fields: {
    element: integer(1, 5, 'the number of the element'),
    i: integer(6, 10, 'node I; a solid lists its nodes counter-clockwise'),
    j: integer(11, 15, 'node J; in a shell, the dummy node at I'),
    k: integer(16, 20, 'node K; in a shell, the dummy node at L'),
    l: integer(21, 25, 'node L; a triangle repeats K'),
    material: integer(26, 30, 'the number of the material'),
    angle: real(31, 40, "degrees from r or x to a solid's material axis 1"),
  },
});

export const PRESSURE = layout({
  name: 'pressure',
  help: 'One card a loaded side. The element lies to the left of ii to jj; on a shell, ii is L and jj is I.',
  fields: {
    ii: integer(1, 5, 'the first node of the side'),
    jj: integer(6, 10, 'the second node of the side'),
    pressure: real(11, 20, 'the pressure, pushing to the left of ii to jj'),
    shear: real(21, 30, 'the traction along ii to jj'),
  },
});
