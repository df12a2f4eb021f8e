// The process in which counterexamples run. Its argument is the folder of the library's build.
import { runInContext } from 'node:vm';
import type * as Library from '../../../index';
import { serve } from '../subprocess';
import { DECLARED, type Program, type Result, WATCH } from './protocol';
import { Realm } from './realm';

async function replay({ modules, names, code, expected }: Program): Promise<Result> {
  let hasFailed = false;
  let isBroken: boolean | undefined;
  const watch = {
    value: (value: unknown): unknown => ((hasFailed = !value), value),
    predicate: (predicate: Function) =>
      function (this: unknown, ...args: unknown[]): unknown {
        hasFailed = true;
        return watch.value(predicate.apply(this, args));
      },
  };
  const onViolation = ({ kind, target }: Library.ContractViolation): void => {
    isBroken ??= kind === expected.kind && target === (expected.target ?? target) && (hasFailed || !expected.isWatched);
  };
  try {
    const realm = new Realm(process.argv[2]!, modules, { [WATCH]: watch });
    const { configure } = realm.entry('index') as unknown as typeof Library;
    const values = Object.entries(names).map(
      ([name, file]) => (realm.file(file)[DECLARED] as Record<string, unknown>)[name],
    );
    configure({ level: 'all', onViolation });
    await (runInContext(`async (${Object.keys(names).join()}) => {${code}\n}`, realm.context) as Function)(...values);
    // A call that is not awaited is refused by a rejection.
    await new Promise(setImmediate);
  } catch {
    // Only the first violation counts, and `onViolation` has seen it.
  }
  return { isBroken: !!isBroken };
}

// What an earlier replay left running may fail at any time.
process.on('unhandledRejection', () => {}).on('uncaughtException', () => {});
serve<Program, Result>(async () => replay);
