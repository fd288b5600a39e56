/** Relative errors by the name of what they concern. */
export type Errors = Readonly<Record<string, number>>;

export function worst(errors: Errors): number {
  return Math.max(0, ...Object.values(errors));
}

/** Name by name. An error that one side lacks is zero there. */
export function mergeErrors(a: Errors, b: Errors, merge: (a: number, b: number) => number = Math.max): Errors {
  return Object.fromEntries(Object.keys({ ...a, ...b }).map((name) => [name, merge(a[name] ?? 0, b[name] ?? 0)]));
}

/** For errors with separate causes. */
export function addErrors(a: Errors, b: Errors): Errors {
  return mergeErrors(a, b, (first, second) => first + second);
}
