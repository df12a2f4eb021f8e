// Reads the built-in guards as formulas. The real guards are asked, so that the answers cannot differ.
import type TS from 'typescript';
import * as guards from '../../../../guards';
import type { StatedGuard } from '../../../source/tracing/guards';
import type { Reader } from '../../../source/tracing/reader';
import { originOf } from '../../../source/tracing/values';
import { UNREADABLE } from '../../../source/tracing/written';
import type { Path } from '../reading/paths';
import { all, any, type Formula, isTest, not, type Test } from './formula';
import { primitiveAt } from './keys';
import { around, comparisonTest, presenceTest, valueTest } from './tests';

type Check = (value: unknown) => boolean;

/** The guards that take no arguments, each with values on both sides of it. */
const LANDMARKS = new Map<string, unknown[]>([
  ['positive', around(0)],
  ['nonNegative', around(0)],
  ['integer', [1, 0.5]],
  ['finite', [1, Infinity]],
  ['notBlank', ['text', ' ']],
]);

const SAMPLE_TEXTS = ['text', 'Some text, 2 words!'];

/** What a guard asks of the value at `path`; undefined if that is not understood. */
export function guardFormula(
  reader: Reader,
  { name, args }: StatedGuard,
  path: Path,
  readInner: (check: TS.Expression) => Formula,
): Formula | undefined {
  if (args.some(reader.ts.isSpreadElement)) return undefined;
  const constants = args.map((it) => primitiveAt(reader, it));
  const isRange = constants.length === 2 && constants.every((it) => typeof it === 'number' || typeof it === 'bigint');
  const [min = 0, max = 0] = isRange ? constants.map(Number) : [];
  const length = (comparison: '>=' | '<=', limit: number): Test => ({
    ...comparisonTest([...path, 'length'], comparison, limit),
    needsValue: true,
  });

  switch (name) {
    case 'allOf':
    case 'anyOf':
      return (name === 'allOf' ? all : any)(...args.map(readInner));
    case 'optional':
      return args[0] && any(not(presenceTest(path)), readInner(args[0]));
    case 'not':
      return args[0] && negated(readInner(args[0]));
    case 'notNull':
      return presenceTest(path);
    case 'notEmpty':
      return length('>=', 1);
    case 'notBlank':
      return all(
        { ...valueTest(path, guards.notBlank as Check, LANDMARKS.get(name)!), isAboutPresence: true },
        { ...length('>=', 1), isImplied: true },
      );
    case 'lengthBetween':
      return isRange ? all(length('>=', min), length('<=', max)) : undefined;
    case 'between': {
      if (!isRange) return undefined;
      const holds = min <= max ? (guards.between(min, max) as Check) : () => false;
      return { ...valueTest(path, holds, [...around(min), ...around(max)]), limits: [min, max] };
    }
    case 'oneOf':
      return args.length === 0 || constants.includes(UNREADABLE)
        ? undefined
        : valueTest(path, guards.oneOf(...constants), constants);
    default: {
      const landmarks = LANDMARKS.get(name);
      return (
        landmarks && {
          ...valueTest(path, guards[name as 'positive'] as Check, landmarks),
          limits: landmarks.includes(0) ? [0] : [],
        }
      );
    }
  }
}

/** What `matches` is known to refuse, where its pattern is a literal. No few values stand for all that it accepts. */
export function refusalsOfPattern(reader: Reader, pattern: TS.Expression, path: Path): Test | undefined {
  const literal = originOf(reader, pattern);
  const guard = literal && reader.ts.isRegularExpressionLiteral(literal) && patternGuard(literal.text);
  // A pattern that takes blank text may be there to add that case.
  if (!guard || guard('') || guard(' ')) return undefined;
  const refused: unknown[] = SAMPLE_TEXTS.filter((text) => !guard(text));
  return valueTest(path, (value) => (refused.includes(value) ? false : undefined), refused);
}

function patternGuard(literal: string): Check | undefined {
  const end = literal.lastIndexOf('/');
  try {
    return guards.matches(new RegExp(literal.slice(1, end), literal.slice(end + 1))) as Check;
  } catch {
    // It is half typed, or has a syntax that this engine lacks.
    return undefined;
  }
}

/** `not` is no plain negation: a value of the wrong type passes neither it nor its guard. */
function negated(inner: Formula): Formula | undefined {
  const isGuardOfValue = isTest(inner) && inner.kind === 'value' && !inner.node && !inner.needsValue;
  return isGuardOfValue ? { ...inner, holds: guards.not(inner.holds as Check) } : undefined;
}
