// How the object is made: with `new`, or by a factory.
import { classChain, lineageOf } from '../clauses/declarations';
import { textOf, tokenize } from '../engine/tokens';
import { withoutCounters, withoutModules } from '../violations/compiled-text';
import type { Action, Maker } from './actions';
import {
  constructorTerms,
  declaresErrors,
  functionTerms,
  memberTerms,
  refusedArguments,
  takersOfArguments,
} from './admission';
import { isIdentifier, memberCode } from './code';
import { nameOf } from './readiness';

export function construction(type: Function, args: unknown[]): Action {
  return {
    role: 'constructor',
    key: 'constructor',
    owner: nameOf(type),
    maker: { callee: `new ${codeName(type)}` },
    self: type,
    args,
    terms: [constructorTerms(type)],
    mayThrow: takersOfArguments(type).map(constructorTerms).some(declaresErrors),
    isRefusal: (violation) => refusedArguments(type, args, violation),
    perform: () => Reflect.construct(type, args),
  };
}

/** Gives the action that calls a factory. A static method of the class is called on the class. */
export function factoryCalls(type: Function, factory: Function): (args: unknown[]) => Action {
  const key = staticKeyOf(type, factory);
  const isStatic = key !== undefined;
  const self = isStatic ? type : undefined;
  const asMethod = isStatic ? [memberTerms(lineageOf(type), { key, role: 'method', isStatic })] : [];
  const shared = {
    role: 'function',
    key: key ?? nameOf(factory),
    owner: isStatic ? nameOf(type) : undefined,
    maker: isStatic ? { callee: memberCode(codeName(type), key) } : makerOf(factory),
    self,
    terms: [...asMethod, ...functionTerms(factory)],
  } as const;
  return (args) => ({ ...shared, args, perform: () => factory.apply(self, args) });
}

const codeName = ({ name }: Function): string => (isIdentifier(name) ? name : 'anonymous');

function staticKeyOf(type: Function, method: Function): string | undefined {
  const keysIn = (link: Function): string[] =>
    Object.getOwnPropertyNames(link).filter((key) => Object.getOwnPropertyDescriptor(link, key)!.value === method);
  return classChain(type).flatMap(keysIn)[0];
}

/** A function that was written in the options has no name that pasted code could use, so the report holds its text. */
function makerOf(factory: Function): Maker {
  if (isIdentifier(factory.name) && factory.name !== 'factory') return { callee: factory.name };
  const source = textOf(factory).replace(/\n\s*\n/g, '\n');
  // A bound function shows no text.
  if (source.endsWith('[native code] }')) return { callee: 'factory' };
  const written = tokenize(source);
  const { tokens, isSpaced } = withoutModules(withoutCounters(written), []);
  const cleaned = tokens.map((token, at) => (isSpaced[at] ? ` ${token}` : token)).join('');
  // Only compiled text needs cleaning. What was written by hand may rely on its line breaks.
  const text = tokens.length === written.tokens.length ? source : cleaned;
  const isMethod = /^(async\s+)?factory\s*\(/.test(text);
  return { callee: 'factory', definition: isMethod ? `const { factory } = { ${text} };` : `const factory = ${text};` };
}
