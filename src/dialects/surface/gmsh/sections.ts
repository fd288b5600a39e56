/** A fault in a mesh file, with a message fit for the user. */
export class MshError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** The lines between $Name and $EndName, read in turn. */
export class Section {
  private at: number;
  private readonly end: number;

  private constructor(
    private readonly lines: readonly string[],
    private readonly name: string,
    start: number,
  ) {
    this.at = start;
    this.end = lines.indexOf(`$End${name}`, start);
    if (this.end < 0) throw new MshError(`it is cut short: $${name} on line ${start + 1} has no end`);
  }

  /** A file may have several sections of one name. */
  static all(lines: readonly string[], name: string): Section[] {
    const sections: Section[] = [];
    for (let start = lines.indexOf(`$${name}`); start >= 0; ) {
      const section = new Section(lines, name, start);
      sections.push(section);
      start = lines.indexOf(`$${name}`, section.end);
    }
    return sections;
  }

  text(): string {
    do this.at++;
    while (this.lines[this.at] === '');
    if (this.at >= this.end) throw new MshError(`$${this.name} ends on line ${this.end + 1}, before its count is met`);
    return this.lines[this.at];
  }

  numbers(least: number): number[] {
    const numbers = this.text().split(/\s+/).map(Number);
    if (numbers.length < least || !numbers.every(Number.isFinite)) throw this.fault(`${least} or more numbers are due`);
    return numbers;
  }

  /** A line of counts, tags and numbers of nodes. */
  integers(least: number): number[] {
    const numbers = this.numbers(least);
    if (!numbers.every(Number.isInteger)) throw this.fault('whole numbers are due');
    return numbers;
  }

  /** Checks that the counts took in every line. */
  close(): void {
    if (this.lines.slice(this.at + 1, this.end).some(Boolean)) throw this.fault(`$${this.name} goes on past its count`);
  }

  fault(message: string): MshError {
    return new MshError(`on line ${this.at + 1}, ${message}`);
  }
}
