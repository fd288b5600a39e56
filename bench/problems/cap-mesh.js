/**
 * The cross-section of a spherical cap, on eight-node rings. The element set SKIN is all of it, and OUTER has the outer face as its
 * third. The node sets are AXIS and EDGE, and APEX and MIDDLE where those cross the middle of the wall.
 */
export function capMesh({ radius, halfAngle, thickness }, type, count, layers) {
  const depth = Array.from({ length: 2 * layers + 1 }, (_, j) => j);
  const node = (i, j) => depth.length * i + j + 1;
  const [nodes, elements, outer] = [[], [], []];
  for (let i = 0; i <= 2 * count; i++) {
    const angle = (halfAngle * i) / (2 * count);
    for (const j of depth) {
      if (i % 2 === 0 || j % 2 === 0) {
        const distance = radius + thickness * (j / (2 * layers) - 0.5);
        const place = [Math.sin(angle), Math.cos(angle)].map((part) => (distance * part).toFixed(12));
        nodes.push([node(i, j), ...place].join(', '));
        continue;
      }
      const corners = [node(i - 1, j - 1), node(i + 1, j - 1), node(i + 1, j + 1), node(i - 1, j + 1)];
      const sides = [node(i, j - 1), node(i + 1, j), node(i, j + 1), node(i - 1, j)];
      elements.push([elements.length + 1, ...corners, ...sides].join(', '));
      if (j === 2 * layers - 1) outer.push(elements.length);
    }
  }
  const across = (i) => depth.map((j) => node(i, j)).join(', ');
  return `*NODE
${nodes.join('\n')}
*ELEMENT, TYPE=${type}, ELSET=SKIN
${elements.join('\n')}
*ELSET, ELSET=OUTER
${outer.join('\n')}
*NSET, NSET=APEX
${node(0, layers)}
*NSET, NSET=AXIS
${across(0)}
*NSET, NSET=MIDDLE
${node(2 * count, layers)}
*NSET, NSET=EDGE
${across(2 * count)}`;
}
