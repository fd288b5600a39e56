import { type Context, createContext, Script } from 'node:vm';

let caller: { readonly script: Script; readonly context: Context } | undefined;

/** Gives nothing if Ctrl-C came first. A script of `node:vm` is the one thing that Node can break off and survive. */
export function untilInterrupted<Result>(work: () => Result): { result: Result } | undefined {
  caller ??= { script: new Script('work()'), context: createContext() };
  const { script, context } = caller;
  context.work = work;
  try {
    return { result: script.runInContext(context, { breakOnSigint: true, displayErrors: false }) };
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return undefined;
    throw cause;
  } finally {
    context.work = undefined;
  }
}
