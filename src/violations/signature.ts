// The names of a member's parameters, and whether they can be believed.
import { classNoteFor, type Member } from '../clauses/declarations';
import { keyText } from '../clauses/names';
import type { InlinedMember } from '../clauses/inlined';
import type { ClassNote } from '../clauses/notes';
import { readFunction } from './function-text';
import { bindingsIn, type Binding } from './parameter-text';
import { NEAR_SECRET, OPEN, SECRET, secrecyOf, strictest, UNNAMED, type Secrecy } from './secret-names';

export interface Signature {
  /** 'amount', '...items', or '{ id, name }' for a pattern. */
  readonly parameters: readonly string[];
  /** False where they may be a minifier's, or those of another decorator's wrapper. */
  readonly isAsWritten: boolean;
}

/** A rest that only passes the arguments on, and says nothing of what they are. */
const FORWARDED = /^\.\.\._*(.?|args?|rest|params|parameters|arguments)$/;

/** What a build tool noted of a member: its line, and then its parameters. */
export function memberNoteOf({ declarations, key, isStatic }: Member): ClassNote['members'][string] | undefined {
  const members = classNoteFor(declarations)?.members ?? {};
  const name = (isStatic ? 'static ' : '') + keyText(key);
  return Object.hasOwn(members, name) ? members[name] : undefined;
}

export function signatureOf(member: Member): Signature {
  const [line, ...noted] = memberNoteOf(member) ?? [];
  if (line !== undefined) return { parameters: noted, isAsWritten: true };

  const { source, role, key, isPrivate } = member;
  const text = readFunction(source);
  const parameters = parametersIn(bindingsIn(text?.parameters ?? []));
  // A setter's value goes by the name of its property, which minifiers keep.
  if (role === 'set' && !isPrivate) return { parameters: parameters.length ? parameters : [''], isAsWritten: true };
  if (!text) return { parameters, isAsWritten: false };
  const isMinified = text.isHeadingDense && parameters.every((name) => name.length < 3 || /^\W/.test(name));
  const isOwnText = text.isMember || role === 'function' || isPrivate || source.name === key;
  return { parameters, isAsWritten: isOwnText && !isMinified };
}

export function inlinedSignature({ parameters }: InlinedMember): Signature {
  return { parameters, isAsWritten: true };
}

function parametersIn(bindings: Binding[]): string[] {
  const parameters: string[] = [];
  for (const { name, picks, restAfter } of bindings) {
    const position = (picks[0]?.key ?? restAfter!.length) as number;
    if (picks.length === 0) parameters[position] = `...${name}`;
    else if (picks.length === 1 && !restAfter) parameters[position] = name;
    else parameters[position] = `${parameters[position] ?? '{'} ${name}`;
  }
  return Array.from(parameters, (name = '') => name);
}

/** The name of one parameter, or its position where it has none. An override that takes `...args` leaves it to its base. */
export function parameterName(signatures: readonly Signature[], position: number): string {
  const naming = signatures.find(({ parameters }) => parameters.some((name) => name && !name.startsWith('...')));
  const name = naming?.parameters[position] ?? '';
  return /^[^.{[]/.test(name) ? name : `argument ${position + 1}`;
}

/** How much to hide of an argument, by what a member and those that it overrides call it. */
export function secrecyOfArgument(signatures: readonly Signature[], position: number): Secrecy {
  const levels: Secrecy[] = [];
  let isNamed = false;
  for (const { parameters, isAsWritten } of signatures) {
    const last = parameters.at(-1);
    const name = parameters[position] ?? (last?.startsWith('...') ? last : undefined);
    if (name === undefined) continue;
    isNamed ||= isAsWritten && !FORWARDED.test(name);
    const secrecy = secrecyOf(name);
    // Only a part of a pattern has that name.
    levels.push(secrecy === SECRET && /^[{[]/.test(name) ? NEAR_SECRET : secrecy);
  }
  return strictest(isNamed ? OPEN : UNNAMED, ...levels);
}
