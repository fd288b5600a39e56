import { describe, expect, it } from 'vitest';
import { runCli } from '../../../cli/testing/run-cli.js';
import { shippedDeck } from '../../../testing/run-deck.js';
import { grid, palosDeck } from './testing/decks.js';

const exported = (deck, ...options) => runCli(['export', '-', '--to', 'inp', ...options], { stdin: deck });

describe('export', () => {
  it('gives ring loads for the whole ring, where PALOS has them per radian', async () => {
    const { nodes, elements } = grid(1, 1, (s, t) => ({ x: 1 + s, y: t, code: t === 0 ? 1 : 0, v3: s * t }));
    const { stdout } = await exported(palosDeck({ nodes, elements }));
    expect(stdout).toContain('*CLOAD\n4, 2, 6.28318530718\n');
  });

  it('refuses a shell element at its card, and prints nothing', async () => {
    const { status, stdout, stderr } = await exported(shippedDeck('palos/cased-grain'));
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/stdin:\d+:1: error\[cannot-export\]: element 11 is a shell/);
  });

  it('refuses a dialect that has no export', async () => {
    const { status, stderr } = await exported(shippedDeck('axishl/axishl-1969-dome'));
    expect([status, stderr]).toEqual([2, expect.stringContaining('a problem in AXISHL cannot be exported')]);
  });

  it('asks which problem of a stack is meant', async () => {
    const stack = shippedDeck('axcst/stretched-rod') + shippedDeck('palos/sphere');
    expect((await exported(stack)).stderr).toContain('holds 2 problems; choose one with --problem N');
    expect((await exported(stack, '--problem', '2')).stdout).toContain('ORTHOTROPIC SPHERE');
    expect((await exported(stack, '--problem', '3')).status).toBe(2);
  });

  it('keeps a title from being read as a keyword', async () => {
    const { nodes, elements } = grid(1, 1, (s, t) => ({ x: 1 + s, y: t, code: t === 0 ? 1 : 0 }));
    const { stdout } = await exported(
      palosDeck({ nodes, elements }).replace('PALOS TEST', 'PALOS     *INCLUDE, INPUT=other,'),
    );
    expect(stdout.split('\n').slice(0, 2)).toEqual(['*HEADING', 'shellfem: *INCLUDE, INPUT=other']);
  });
});
