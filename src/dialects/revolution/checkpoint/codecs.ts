import { AnalysisFailure } from '../../../diagnostics/failure.js';

/** The kinds of value in a checkpoint. Each is written as JSON, and checked as it is read. */

export interface Codec<Value> {
  write(value: Value): unknown;
  /** @param live is filled in place where it is an array or an object, since others hold it */
  read(stored: unknown, live?: Value): Value;
}

interface Field<Value> {
  readonly name: string;
  readonly codec: Codec<Value>;
  readonly isRequired: boolean;
}

export function field<Value>(name: string, codec: Codec<Value>): Field<Value> {
  return { name, codec, isRequired: true };
}

/** A field that a file may lack. It then keeps the value that a new run starts with. */
export function added<Value>(name: string, codec: Codec<Value>): Field<Value> {
  return { name, codec, isRequired: false };
}

function ensure(holds: boolean): asserts holds {
  if (!holds) throw new AnalysisFailure('bad-checkpoint', 'the checkpoint does not fit the elements of this model');
}

function plain<Value>(is: (stored: unknown) => stored is Value): Codec<Value> {
  return {
    write: (value) => value,
    read(stored) {
      ensure(is(stored));
      return stored;
    },
  };
}

const isNumber = (stored: unknown): stored is number => typeof stored === 'number';

export const number = plain(isNumber);
export const flag = plain((stored) => typeof stored === 'boolean');
export const numbers = plain((stored): stored is number[] => Array.isArray(stored) && stored.every(isNumber));
export const growingDoubles = plain<Float64Array>((stored) => stored instanceof Float64Array);

export const doubles: Codec<Float64Array> = {
  write: (value) => value,
  read(stored, live) {
    ensure(stored instanceof Float64Array && stored.length === live?.length);
    live.set(stored);
    return live;
  },
};

/** Every property of the state must be named, so none can be added or renamed without a thought for the format. */
export function record<State extends object>(
  fields: { readonly [Key in keyof State]-?: Field<NonNullable<State[Key]>> },
): Codec<State> {
  const entries = Object.entries(fields) as [keyof State, Field<State[keyof State]>][];
  return {
    write: (state) =>
      Object.fromEntries(
        entries.map(([key, { name, codec }]) => [name, state[key] === undefined ? undefined : codec.write(state[key])]),
      ),
    read(stored, live = {} as State) {
      ensure(typeof stored === 'object' && stored !== null);
      for (const [key, { name, codec, isRequired }] of entries) {
        const value: unknown = Reflect.get(stored, name);
        if (isRequired || value !== undefined) live[key] = codec.read(value, live[key]);
      }
      return live;
    },
  };
}
