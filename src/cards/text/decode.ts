/** Bytes to text, in whichever encoding a tape, a mainframe or an editor left them. */

const RECORD_LENGTH = 80;
const SAMPLE_LENGTH = 4096;

/** Code page 037 from 0x40 on. The other EBCDIC pages agree with it on all that a number or a keyword can hold. */
const EBCDIC_PRINTABLE = [
  ' \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="',
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×',
  '{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\x9f',
].join('');
const EBCDIC_CONTROLS: Readonly<Record<number, string>> = { 5: '\t', 21: '\n', 37: '\n', 63: '\x1a' };

/** `guessed` is true when some bytes were no UTF-8, and were taken for Windows-1252. */
export function decode(source: string | Uint8Array): { text: string; guessed: boolean } {
  if (typeof source === 'string') return { text: source, guessed: false };
  const sample = source.subarray(0, SAMPLE_LENGTH);
  const wide = utf16Order(sample);
  if (wide) return { text: new TextDecoder(wide).decode(source), guessed: false };
  if (isEbcdic(sample)) return { text: fromEbcdic(source), guessed: false };
  const text = new TextDecoder().decode(source);
  if (text.includes('\ufffd')) return { text: fromMixed(source), guessed: true };
  // Records count bytes, which differ from characters where a title has an accent.
  const ofBytes = text.length % RECORD_LENGTH !== 0 && source.length % RECORD_LENGTH === 0 && !/[\r\n]/.test(text);
  return { text: ofBytes ? fromRecords(source) : text, guessed: false };
}

/** A file with no line end, but perhaps a last one, is a run of 80-column records. */
export function splitLines(text: string): string[] {
  const firstEnd = text.search(/[\r\n\x85\u2028]/);
  const length = firstEnd < 0 ? text.length : firstEnd;
  if (length > RECORD_LENGTH && text.length - length < RECORD_LENGTH && !/\w/.test(text.slice(length))) {
    const count = Math.ceil(length / RECORD_LENGTH);
    return Array.from({ length: count }, (_, index) => text.slice(index * RECORD_LENGTH, (index + 1) * RECORD_LENGTH));
  }
  return text.split(/\r\r\n|\r\n|[\r\n\x85\u2028]/);
}

/** By its byte-order mark, or else by the zero half of each character. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  let lowFirst = 0;
  for (let at = 0; at + 1 < bytes.length; at += 2) lowFirst += Number(bytes[at + 1] === 0) - Number(bytes[at] === 0);
  if (Math.abs(lowFirst) <= bytes.length / 4) return undefined;
  return lowFirst > 0 ? 'utf-16le' : 'utf-16be';
}

/** Blanks, commas and digits make up most of a deck, and the two codes put them in different places. */
function isEbcdic(bytes: Uint8Array): boolean {
  let [ebcdic, ascii] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === 0x40 || byte === 0x6b || (byte >= 0xf0 && byte <= 0xf9)) ebcdic++;
    else if (byte >= 0x20 && byte <= 0x39) ascii++;
  }
  return ebcdic > bytes.length / 10 && ebcdic > 4 * ascii;
}

function fromEbcdic(bytes: Uint8Array): string {
  const latin1 = Uint8Array.from({ length: 256 }, (_, byte) => {
    return (EBCDIC_PRINTABLE[byte - 0x40] ?? EBCDIC_CONTROLS[byte])?.charCodeAt(0) ?? (byte < 0x20 ? byte : 1);
  });
  return asLatin1(bytes.map((byte) => latin1[byte]));
}

/** UTF-8 where the bytes are that, and Windows-1252 where they are not, as in a file that two editors have saved. */
function fromMixed(bytes: Uint8Array): string {
  const [utf8, western] = [new TextDecoder('utf-8', { ignoreBOM: true }), new TextDecoder('windows-1252')];
  return asLatin1(bytes).replace(/[\x80-\xff]+/g, (run, at: number) => {
    const part = bytes.subarray(at, at + run.length);
    const text = run.length > 1 ? utf8.decode(part) : '\ufffd';
    // Unless it streams, Node's decoder takes Windows-1252 for Latin-1, and loses its dashes and quotes.
    return text.includes('\ufffd') ? western.decode(part, { stream: true }) : text;
  });
}

function fromRecords(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  return Array.from({ length: bytes.length / RECORD_LENGTH }, (_, index) => {
    return `${decoder.decode(bytes.subarray(index * RECORD_LENGTH, (index + 1) * RECORD_LENGTH))}\n`;
  }).join('');
}

function asLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}
