import { binary, threadedBinary } from './binary.generated.js';
import { type HelperJob, secondThread } from './second-thread.js';

/** The functions of assembly/, which says what they do. Arrays are passed as byte addresses. */
interface Kernels {
  clear(start: number, bytes: number): void;
  move(target: number, source: number, bytes: number): void;
  addUpdate(
    front: number,
    size: number,
    rows: number,
    update: number,
    count: number,
    updateRows: number,
    places: number,
  ): void;
  eliminate(
    front: number,
    size: number,
    rows: number,
    pivots: number,
    strips: number,
    noise: number,
    tolerance: number,
  ): void;
  substitute(
    supernodes: number,
    columnStarts: number,
    rowStarts: number,
    rows: number,
    factor: number,
    x: number,
    w: number,
  ): void;
  multiplyRows(rows: number, count: number, length: number, products: number): void;
  synthesize(ring: number, signals: number, odd: number, amplitudes: number, samples: number): void;
  addRingForces(
    ring: number,
    pairs: number,
    end: number,
    functions: number,
    coefficients: number,
    fields: number,
    ofVariations: number,
    ofMeans: number,
    scratch: number,
  ): void;
  /** Only where the memory is open to a second thread. */
  reserveHelper?(): number;
}

const PAGE_BYTES = 2 ** 16;
const SHARED_BYTES = 2 ** 25;
/** Pages that are never touched take no memory. */
const ROOM_TO_GROW = 1.3;
/** WebAssembly addresses have 32 bits. */
export const MOST_BYTES = 2 ** 32 - PAGE_BYTES;
/** Lower addresses belong to the kernels. */
export const FIRST_FREE_BYTE = 2048;
/** Room for four rows of a panel: STRIP in assembly/tiles.ts. */
export const STRIP_BYTES = 4160;
/** An unknown's record in assembly/noise.ts, and the place of its magnitude, both counted in doubles. */
export const NOISE_RECORD = 10;
export const NOISE_MAGNITUDE = 8;

const modules = new Map<string, WebAssembly.Module>();
let shared: Workspace | undefined;

/** The kernels and the memory that they work in. */
export class Workspace {
  readonly kernels: Kernels;
  readonly doubles: Float64Array;
  /** Whose data the memory holds now. */
  tenant: symbol | undefined;
  private readonly helperJob: HelperJob;

  /** Small jobs take turns in one memory, because a memory is slow to create and a process can have only so many. */
  static holding(bytes: number, margin = 1): Workspace {
    if (bytes > SHARED_BYTES) return new Workspace(bytes, secondThread.isAvailable(), margin);
    shared ??= new Workspace(SHARED_BYTES, false);
    return shared;
  }

  private constructor(bytes: number, threaded: boolean, margin = 1) {
    const module = compile(threaded ? threadedBinary : binary);
    const pages = Math.ceil(Math.min(margin * bytes, MOST_BYTES) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: threaded });
    this.kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
    this.doubles = new Float64Array(memory.buffer);
    this.helperJob = { module, memory, bytes };
  }

  /** Starts a second thread on this memory, if one may be had and none is at work. Nothing waits for it. */
  callHelper(): void {
    if (this.kernels.reserveHelper?.()) secondThread.start(this.helperJob);
  }

  get isShared(): boolean {
    return this === shared;
  }

  writeIntegers(address: number, integers: Int32Array): void {
    new Int32Array(this.doubles.buffer, address, integers.length).set(integers);
  }
}

/** One memory for large factors that follow one another. The garbage collector is slow to free theirs, and new pages are slow to map. */
export class FactorRoom {
  private workspace: Workspace | undefined;

  holding(bytes: number): Workspace {
    if (bytes <= SHARED_BYTES) return Workspace.holding(bytes);
    if (!this.workspace || this.workspace.doubles.byteLength < bytes)
      this.workspace = Workspace.holding(bytes, ROOM_TO_GROW);
    return this.workspace;
  }
}

function compile(base64: string): WebAssembly.Module {
  const module = modules.get(base64) ?? new WebAssembly.Module(Buffer.from(base64, 'base64'));
  modules.set(base64, module);
  return module;
}
