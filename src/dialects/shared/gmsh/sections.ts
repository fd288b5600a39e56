/** A fault in a mesh file, with a message fit for the user. */
export class MshError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** The numbers between $Name and $EndName, read in turn. Text has them in records of a line each. */
export interface Section {
  readonly name: string;
  readonly isBinary: boolean;
  /** Begins a record. What is left of a line is passed over. */
  next(): this;
  int(): number;
  /** A count or a tag that a binary file holds as C's size_t. */
  size(): number;
  real(): number;
  /** The count that opens a section of version 2, which is text in every file. */
  count(): number;
  /** Checks that the counts took in the whole section. */
  close(): void;
  fault(message: string): MshError;
}

export class TextSection implements Section {
  readonly isBinary = false;
  private at: number;
  private readonly end: number;
  private words: string[] = [];
  private taken = 0;

  private constructor(
    private readonly lines: readonly string[],
    readonly name: string,
    start: number,
  ) {
    this.at = start;
    this.end = lines.indexOf(`$End${name}`, start);
    if (this.end < 0) throw new MshError(`it is cut short: $${name} on line ${start + 1} has no end`);
  }

  /** A file may have several sections of one name. */
  static all(lines: readonly string[], name: string): TextSection[] {
    const sections: TextSection[] = [];
    for (let start = lines.indexOf(`$${name}`); start >= 0; ) {
      const section = new TextSection(lines, name, start);
      sections.push(section);
      start = lines.indexOf(`$${name}`, section.end);
    }
    return sections;
  }

  /** How many numbers the line still has. */
  get left(): number {
    return this.words.length - this.taken;
  }

  text(): string {
    do this.at++;
    while (this.lines[this.at] === '');
    if (this.at >= this.end) throw new MshError(`$${this.name} ends on line ${this.end + 1}, before its count is met`);
    return this.lines[this.at];
  }

  next(): this {
    this.words = this.text().split(/\s+/);
    this.taken = 0;
    return this;
  }

  real(): number {
    const value = Number(this.words[this.taken++]);
    if (!Number.isFinite(value)) throw this.fault(`${this.taken} or more numbers are due`);
    return value;
  }

  int(): number {
    const value = this.real();
    if (!Number.isInteger(value)) throw this.fault('whole numbers are due');
    return value;
  }

  size(): number {
    return this.int();
  }

  count(): number {
    return this.next().int();
  }

  close(): void {
    if (this.lines.slice(this.at + 1, this.end).some(Boolean)) throw this.fault(`$${this.name} goes on past its count`);
  }

  fault(message: string): MshError {
    return new MshError(`on line ${this.at + 1}, ${message}`);
  }
}

/** A false count runs into the section's end before it takes up room. */
export function several(count: number, read: () => number): number[] {
  const values: number[] = [];
  while (values.length < count) values.push(read());
  return values;
}
