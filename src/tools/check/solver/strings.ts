import type { Term } from '../logic/terms';
import type { Encoding } from './encoding';
import { numeral, pick, plus, same, upTo, when } from './smt';

/** The name of a string's length. */
export const lengthName = ({ id }: Term): string => `length${id}`;

/** Gives each string a length, which `declare` makes a number of. Nothing is known of its characters. */
export function declareLengths(parts: readonly Term[], declare: (name: string) => void): void {
  if (usesLengths(parts)) for (const part of parts) if (part.sort === 'string') declare(lengthName(part));
}

export function usesLengths(parts: readonly Term[]): boolean {
  return parts.some(({ operation }) => operation === 'length' || operation === 'trim' || operation === 'concat');
}

/** States how the lengths of strings, and the results of `trim`, follow from their identities. */
export function relateStrings(encoding: Encoding, parts: readonly Term[]): void {
  if (!usesLengths(parts)) return;
  const { script } = encoding;
  const strings = parts.filter(({ sort }) => sort === 'string');
  const areSame = (a: Term, b: Term): string => same(encoding.nameOf(a), encoding.nameOf(b));
  strings.forEach((text, index) => {
    const length = lengthName(text);
    const [first, second, third] = text.operands as [Term, Term, Term];
    script.assert(upTo('0.0', length, numeral(Number.MAX_SAFE_INTEGER)));
    if (text.operation === 'constant') script.assert(same(length, numeral((text.value as string).length)));
    if (text.operation === 'concat') script.assert(same(length, plus(lengthName(first), lengthName(second))));
    if (text.operation === 'trim') script.assert(upTo(length, lengthName(first)));
    if (text.operation === 'choose') {
      script.assert(same(length, pick(encoding.nameOf(first), lengthName(second), lengthName(third))));
      return;
    }
    for (const other of strings.slice(0, index).filter(({ operation }) => operation !== 'choose')) {
      script.assert(when(areSame(text, other), same(length, lengthName(other))));
      script.assert(when(same('0.0', length, lengthName(other)), areSame(text, other)));
      const areTrimmed = text.operation === 'trim' && other.operation === 'trim';
      if (areTrimmed) script.assert(when(areSame(first, other.operands[0]!), areSame(text, other)));
    }
  });
}
