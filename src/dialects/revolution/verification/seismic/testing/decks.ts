export const [E, NU, R, H] = [2e11, 0.3, 5, 4];
export const [AREA, OUT, IN, TORSION] = [0.01, 2e-5, 5e-5, 3e-5];
export const MASS = 1e5;

/** A massless drum, far stiffer than the columns that it stands on, with all the mass on its lower rim. */
export function stiffRing(columns, cards, { density = 0, base = 'FIX,BASE,CLAMPED' } = {}) {
  return `SHORE
MATERIAL,STEEL,${E},${NU},${density},1e-5
MATERIAL,RIGID,${1e5 * E},0.3
SECTION,DRUM,RIGID,1
POINT,BASE,${R},0
POINT,RIM,${R},${H}
POINT,TOP,${R},${H + 3}
LINE,DRUM,RIM,TOP,DRUM
COLUMNS,LEGS,BASE,RIM,STEEL,${columns}
+,${AREA},${OUT},${IN},${TORSION}
MASS,RIM,${MASS}
${base}
${cards}
`;
}

/** A concrete silo of radius 5 and height 30. */
export function silo(cards, base = 'FIX,BASE,CLAMPED') {
  return `SHORE
MATERIAL,C,3e10,0.2,2500
SECTION,WALL,C,0.3
POINT,BASE,5,2
POINT,TOP,5,32
LINE,WALL,BASE,TOP,WALL
${base}
${cards}
`;
}

export const SILO_MASS = 2500 * 0.3 * 2 * Math.PI * 5 * 30;

export function historyCards(id, f, end, count) {
  return Array.from({ length: count + 1 }, (_, i) => `HISTORY,${id},${(i * end) / count},${f((i * end) / count)}`).join(
    '\n',
  );
}
