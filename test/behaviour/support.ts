import {
  configure,
  ContractDefinitionError,
  ContractViolation,
  requires,
  withContract,
  type Settings,
} from 'ts-proviso';

/** Whether this run was compiled with `experimentalDecorators`. */
export const isLegacy = (() => {
  let found = false;
  const probe = (_: unknown, second: unknown) => void (found = typeof second === 'string');
  class Probe {
    @probe run() {}
  }
  new Probe().run();
  return found;
})();

export function thrownBy(run: () => unknown): any {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but the call returned.');
}

export function rejectionOf(promise: Promise<unknown>): Promise<any> {
  return promise.then(
    () => Promise.reject(new Error('Expected a rejection, but the promise resolved.')),
    (error) => error,
  );
}

export function violationOf(run: () => unknown): ContractViolation {
  const error = thrownBy(run);
  if (!(error instanceof ContractViolation)) throw error;
  return error;
}

/** 'requires caller Account.withdraw': the kind, blame and target of the violation that `run` throws. */
export const verdictOf = (run: () => unknown) => summary(violationOf(run));
export const summary = ({ kind, blame, target }: ContractViolation) => `${kind} ${blame} ${target}`;

/** The message of the `ContractDefinitionError` that `run` throws. */
export function refusalOf(run: () => unknown): string {
  const error = thrownBy(run);
  if (!(error instanceof ContractDefinitionError)) throw error;
  return error.message;
}

const undos: (() => void)[] = [];
afterEach(() => {
  for (const undo of undos.splice(0)) undo();
  jest.restoreAllMocks();
});

/** `configure`, until the test ends. */
export function use(settings: Partial<Settings>, scope?: any) {
  undos.push(scope ? configure(scope, settings) : configure(settings));
}

/** Collects violations in place of throwing them, until the test ends. */
export function observe(): ContractViolation[] {
  const seen: ContractViolation[] = [];
  use({ mode: 'observe', onViolation: (violation) => void seen.push(violation) });
  return seen;
}

/** Collects what goes to `console.warn`, until the test ends. */
export function warnings(): string[] {
  const seen: string[] = [];
  jest.spyOn(console, 'warn').mockImplementation((...parts) => void seen.push(parts.join(' ')));
  return seen;
}

/** A report's lines, without the first, the values and the stack. */
export const remarksIn = (report: string) =>
  report
    .split('\n')
    .slice(1)
    .map((line) => line.trim())
    .filter((line) => !line.startsWith('at ') && !line.includes(' = '));

const descend: (levels: number, run: () => any) => any = withContract(
  (levels: number, run: () => any) => (levels ? descend(levels - 1, run) : run()),
  requires(() => true),
);
export const deepInRecursion = <T>(run: () => T): T => descend(50, run);

/** `note(label, answer)` is a predicate that logs each time that it is asked. */
export function recorder() {
  const log: string[] = [];
  const note =
    (label: string, answer = true) =>
    () => (log.push(label), answer);
  return { log, note };
}

/** Another library's method decorator, for either mode. */
export function around(advice: (proceed: (...args: any[]) => any, args: any[]) => any): any {
  const wrap = (method: any) =>
    function (this: unknown, ...args: unknown[]) {
      return advice((...given) => method.apply(this, given), args);
    };
  return (target: any, _: unknown, descriptor?: PropertyDescriptor) =>
    isLegacy ? { ...descriptor, value: wrap(descriptor!.value) } : wrap(target);
}

/** Compilers differ in how they space a predicate's text. */
export const squashed = (text: string) => text.replace(/\s/g, '');

export const settled = () => new Promise((resolve) => setTimeout(resolve));

/** A promise, and the function that resolves it. */
export function gate(): [Promise<void>, () => void] {
  let open!: () => void;
  return [new Promise<void>((resolve) => (open = resolve)), open];
}

/** Each own property with its descriptor. */
export const propertiesOf = (object: object) =>
  Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)]);

/** For files that raise thousands of violations: Jest maps each stack to its source, which is slow. */
export function withoutStacks() {
  const { stackTraceLimit } = Error;
  beforeEach(() => void (Error.stackTraceLimit = 0));
  afterEach(() => void (Error.stackTraceLimit = stackTraceLimit));
}
