import { escapeMarkup } from '../../results/escape-markup.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** One figure. The title and the notes are plain text, set by whatever frames the figure. */
export interface Drawing extends Size {
  readonly title: string;
  readonly notes: readonly string[];
  readonly body: string;
}

/** In pixels, with y down. */
export interface Pixel {
  readonly x: number;
  readonly y: number;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

export const INK = '#1f2933';
export const GREY = '#6b7682';
export const FONT = 'Helvetica, Arial, sans-serif';
/** The mean width of a character, as a share of the font's size. */
const CHARACTER_WIDTH = 0.56;

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Math.round(100 * value) / 100 : escapeMarkup(value)}"`;
  });
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return tag('text', { x, y, ...attributes }, escapeMarkup(words));
}

export function textWidth(words: string, fontSize = 12): number {
  return words.length * CHARACTER_WIDTH * fontSize;
}

export function shortened(words: string, most: number): string {
  const characters = [...words];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : words;
}

/** Path data for a broken line. */
export function through(pixels: readonly Pixel[]): string {
  return `M${pixels.map(({ x, y }) => `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`).join(' ')}`;
}

export function stroke(d: string, colour: string, width: number, attributes: Attributes = {}): string {
  return d && tag('path', { d, fill: 'none', stroke: colour, 'stroke-width': width, ...attributes });
}

export function moved(x: number, y: number, content: string): string {
  return tag('g', { transform: `translate(${x} ${y})` }, content);
}

/** A drawing has at most one clip, and `bodyOf` names it apart from those of the others in a document. */
export function clipped(d: string, content: string): string {
  return tag('clipPath', { id: 'clip' }, tag('path', { d })) + tag('g', { 'clip-path': 'url(#clip)' }, content);
}

export function bodyOf({ body }: Drawing, index: number): string {
  return body.replace('id="clip"', `id="clip${index}"`).replace('"url(#clip)"', `"url(#clip${index})"`);
}

export function svg({ width, height }: Size, title: string, content: string, attributes: Attributes = {}): string {
  const style = { 'font-family': FONT, 'font-size': 12, fill: INK, 'stroke-linejoin': 'round' };
  const frame = { ...attributes, viewBox: `0 0 ${Math.ceil(width)} ${Math.ceil(height)}`, role: 'img', ...style };
  return tag('svg', frame, tag('title', {}, escapeMarkup(title)) + content);
}
