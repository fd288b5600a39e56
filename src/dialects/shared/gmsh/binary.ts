import { MshError, type Section } from './sections.js';

const NEWLINE = 10;

/** A binary file, whose sections are marked by lines of text. */
export class BinaryFile {
  readonly view: DataView;
  /** One character for each byte. */
  readonly text: string;
  readonly isLittleEndian: boolean;

  /** @param sizeBytes the width of size_t on the machine that wrote it */
  constructor(
    bytes: Uint8Array,
    readonly sizeBytes: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.text = new TextDecoder('latin1').decode(bytes);
    // The number 1 follows the line of the version, to show the order of bytes.
    const [, one] = /\$MeshFormat\r?\n[^\n]*\n(.{4})/s.exec(this.text) ?? [];
    this.isLittleEndian = one === '\x01\0\0\0';
    if (!(this.isLittleEndian || one === '\0\0\0\x01') || ![4, 8].includes(sizeBytes))
      throw new MshError('it is marked as binary, and its header is damaged', 'write it again with Gmsh');
  }

  sections(name: string): Section[] {
    return Array.from(this.text.matchAll(new RegExp(`\\n\\$${name}\\r?\\n`, 'g')), ({ index, 0: mark }) => {
      const end = this.text.indexOf(`$End${name}`, index);
      if (end < 0) throw new MshError(`it is cut short: $${name} has no end`);
      return new BinarySection(this, name, index + mark.length, end);
    });
  }
}

class BinarySection implements Section {
  readonly isBinary = true;

  constructor(
    private readonly file: BinaryFile,
    readonly name: string,
    private at: number,
    private readonly end: number,
  ) {}

  next(): this {
    return this;
  }

  int(): number {
    return this.file.view.getInt32(this.take(4), this.file.isLittleEndian);
  }

  size(): number {
    const { view, sizeBytes, isLittleEndian } = this.file;
    return sizeBytes === 4 ? this.int() : Number(view.getBigUint64(this.take(8), isLittleEndian));
  }

  real(): number {
    const value = this.file.view.getFloat64(this.take(8), this.file.isLittleEndian);
    if (!Number.isFinite(value)) throw this.fault('a number is due');
    return value;
  }

  count(): number {
    const start = this.at;
    while (this.file.view.getUint8(this.take(1)) !== NEWLINE);
    const count = Number(this.file.text.slice(start, this.at));
    if (!Number.isInteger(count)) throw this.fault('a count is due');
    return count;
  }

  close(): void {
    if (this.file.text.slice(this.at, this.end).trim()) throw this.fault(`$${this.name} goes on past its count`);
  }

  fault(message: string): MshError {
    return new MshError(`at byte ${this.at}, ${message}`);
  }

  /** @returns where the bytes begin */
  private take(bytes: number): number {
    this.at += bytes;
    if (this.at > this.end) throw new MshError(`$${this.name} ends at byte ${this.end}, before its count is met`);
    return this.at - bytes;
  }
}
