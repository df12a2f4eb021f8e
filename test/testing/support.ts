import { configure } from 'ts-proviso';
import { explore } from 'ts-proviso/testing';

/** The error that a promise rejects with. */
export function failureOf(promise: Promise<unknown>): Promise<Error & { cause?: any }> {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}

/** The lines of code in a report from `explore`. */
export function codeOf({ message }: Error) {
  return message.split('\n\n')[1]!.replace(/^ {2}/gm, '').split('\n');
}

/** Runs the code in a report, as if it were pasted where the names in `scope` are known. Gives the subject. */
export function paste(report: Error, scope: Record<string, unknown>): Promise<any> {
  const body = `return (async () => {${codeOf(report).join('\n')}\nif (typeof subject === 'object') return subject;})()`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}

const undos: (() => void)[] = [];
afterEach(() => undos.splice(0).forEach((undo) => undo()));

/** `configure`, until the test ends. */
export const configureForTest = ((...args: [any]) => void undos.push(configure(...args))) as typeof configure;

/** Explores, and checks that the reported code throws the reported cause again. */
export async function reproduced(target: any, given: object, scope = {}) {
  const report = await failureOf(explore(target, { seed: 1, ...given } as any));
  const again = await failureOf(paste(report, { [target.name]: target, ...scope }));
  expect(String(again)).toBe(String(report.cause));
  return report;
}
