export const [E, NU, STRENGTH] = [2e5, 0.3, 250];
export const STEEL = [`MATERIAL,M,${E},${NU},7.8E-9,1E-5`, `YIELD,M,${STRENGTH}`];

/** A short piece of a long cylinder of radius 100, held only along its axis at A. Its section S is left to the caller. */
export const HOOP = ['POINT,A,100,0', 'POINT,B,100,1', 'LINE,L,A,B,S,1', 'FIX,A,UZ,UT', 'STATIONS,1', 'WATCH,B'];

export const summaryOf = ({ rows }, name) => rows('summary').find(({ quantity }) => quantity === name);
export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
