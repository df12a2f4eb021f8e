// What the tools know of the library's exports.

/** Each form of clause: the level that it needs, and which argument holds its options. */
export const FORMS = {
  requires: { level: 'requires', options: 1 },
  'requires.state': { level: 'requires', options: 1 },
  'requires.args': { level: 'requires', options: 1 },
  late: { level: 'requires', options: undefined },
  once: { level: 'requires', options: undefined },
  ensures: { level: 'ensures', options: 1 },
  'ensures.old': { level: 'ensures', options: 2 },
  'ensures.onThrow': { level: 'ensures', options: 1 },
  'ensures.onThrow.old': { level: 'ensures', options: 2 },
  'ensures.yields': { level: 'ensures', options: 1 },
  invariant: { level: 'all', options: 1 },
  rule: { level: 'all', options: 1 },
} as const;

/** The name of a form of clause, as it is written. */
export type Form = keyof typeof FORMS;

/** The name of one of the library's decorators. */
export type DecoratorName = Form | 'contracted' | 'contracted.deferred' | 'obeys';

/** The exports of `ts-proviso/guards`. */
export const GUARDS: ReadonlySet<string> = new Set([
  ...['notNull', 'notEmpty', 'notBlank', 'positive', 'nonNegative', 'integer', 'finite', 'between', 'lengthBetween'],
  ...['matches', 'oneOf', 'instanceOf', 'each', 'optional', 'allOf', 'anyOf', 'not', 'valid', 'schema'],
  ...['charactersBetween', 'eachValue'],
]);

/** The guards that are made of other predicates. */
export const COMBINATORS: readonly string[] = ['each', 'eachValue', 'optional', 'allOf', 'anyOf', 'not'];

const BARE_DECORATORS = ['late', 'once', 'contracted', 'contracted.deferred'];
const CONTRACT_FUNCTIONS = ['withContract', 'interfaceContract', 'assert', 'defined', 'unchecked'];

/** Whether a name is that of a clause. */
export function isForm(name: string): name is Form {
  return Object.hasOwn(FORMS, name);
}

/** Whether a name is that of a decorator which is written without a call. */
export function isBareDecorator(name: string): name is DecoratorName {
  return BARE_DECORATORS.includes(name);
}

/** Whether a name is that of a function which makes a decorator. */
export function isDecoratorFactory(name: string): name is DecoratorName {
  return name === 'obeys' || (isForm(name) && !isBareDecorator(name));
}

/** Whether an export, or a property of one, is there for contracts alone. `validate`, say, is ordinary code. */
export function statesContracts(path: string): boolean {
  const [name = ''] = path.split('.');
  return isBareDecorator(name) || isDecoratorFactory(name) || CONTRACT_FUNCTIONS.includes(name);
}
