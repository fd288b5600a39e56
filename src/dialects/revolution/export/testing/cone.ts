export const deckOf = (...cards) => ['SHORE TEST', ...cards.flat(), 'END\n'].join('\n');
const STEEL = ['MATERIAL,STEEL,2.0E11,0.3,7850,1.2E-5', 'SECTION,WALL,STEEL,0.005'];
export const CONE = [...STEEL, 'POINT,A,2,0', 'POINT,B,1.5,1', 'LINE,SIDE,A,B,WALL'];
