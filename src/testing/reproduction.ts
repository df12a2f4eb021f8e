import { isIdentifier, isObject, memberCode, partsOf, valueCode, type Literal } from './code';
import { isCall, MAX_YIELDS, overlaps, type CallLine, type Line } from './lines';
import { START, type Source } from './sources';

/** A longer number or string that came from the object may be a time or a random id, even if two runs agree on it. */
const MAX_LITERAL_LENGTH = 8;

/**
 * The lines of a trial as statements to paste. `otherRun` has the lines of another run of the same trial, which show
 * whether a value from the object is the same each time.
 */
export function reproduction(lines: readonly Line[], otherRun: readonly Line[], literal: Literal): string[] {
  const calls = lines.filter(isCall);
  const recurring = partsOf(otherRun.filter(isCall).map(({ args }) => args));
  const sourceOf = (line: CallLine, value: unknown): Source | undefined => {
    const isSameEachRun =
      !isObject(value) && typeof value !== 'symbol' && recurring.has(value) && `${value}`.length <= MAX_LITERAL_LENGTH;
    return isSameEachRun ? undefined : line.sources?.get(value);
  };

  // An object that is passed twice must be the same object in the code too.
  const generated = calls.flatMap((line) => line.args.filter((value) => isObject(value) && !sourceOf(line, value)));
  const shared = [...new Set(generated.filter((value, at) => generated.indexOf(value) < at))];
  const usedResults = new Set<Source['from']>();
  const nameFor = (line: CallLine, value: unknown): string | undefined => {
    const source = sourceOf(line, value);
    if (!source) return shared.includes(value) ? `value${shared.indexOf(value) + 1}` : undefined;
    usedResults.add(source.from);
    return source.path.replace(START, source.from === 'subject' ? 'subject' : `result${calls.indexOf(source.from)}`);
  };
  const expressions = calls.map((line) => {
    const args = line.args.map((value) => valueCode(value, (part) => nameFor(line, part), literal));
    return expression(line, args.join(', '), literal);
  });

  // A name's number is the place of its call, counted from the first on the subject.
  const statements = lines.flatMap((line, at): string[] => {
    if (line.kind === 'timer') return ['await new Promise((resolve) => setTimeout(resolve));'];
    if (line.kind === 'microtasks') {
      return [line.count === 1 ? 'await null;' : `for (let turn = 0; turn < ${line.count}; turn++) await null;`];
    }
    const call = isCall(line) ? line : line.call;
    const place = calls.indexOf(call);
    if (!isCall(line)) return overlaps(lines, call) ? [withOutcome(call, `await call${place};`)] : [];
    if (overlaps(lines, call)) return leftPending(call, expressions[place]!, `call${place}`, lines.slice(at + 1));
    const name = call.maker ? 'subject' : usedResults.has(call) ? `result${place}` : undefined;
    return [withOutcome(call, `${name ? `const ${name} = ` : ''}${toItsEnd(call, expressions[place]!)}`)];
  });
  return [
    ...calls.flatMap(({ maker }) => maker?.definition ?? []),
    ...shared.map((value, index) => `const value${index + 1} = ${literal(value)};`),
    ...statements,
  ];
}

function expression({ role, key, maker }: CallLine, list: string, literal: Literal): string {
  if (maker) return `${maker.callee}(${list})`;
  if (role === 'function') return `${isIdentifier(key) ? key : 'anonymous'}(${list})`;
  const member = memberCode('subject', key, literal);
  return role === 'method' ? `${member}(${list})` : role === 'set' ? `${member} = ${list}` : member;
}

function toItsEnd({ givesPromise, loop, isCutShort }: CallLine, expression: string): string {
  const value = givesPromise ? `await ${expression}` : expression;
  const head = loop ? `${loop} (const _ of ${value})` : value;
  return isCutShort ? `{ let left = ${MAX_YIELDS}; ${head} if (!--left) break; }` : `${head};`;
}

function withOutcome({ outcome }: CallLine, statement: string): string {
  if (outcome === 'stuck') return `${statement} // never settles`;
  return outcome === 'threw' ? `try { ${statement} } catch {}` : statement;
}

/** Begins an async call, and goes on. */
function leftPending(call: CallLine, expression: string, name: string, later: readonly Line[]): string[] {
  const promise = call.loop ? `(async () => { ${toItsEnd(call, expression)} })()` : expression;
  const awaitedAt = later.findIndex((line) => line.kind === 'await' && line.call === call);
  const rejects = call.outcome === 'threw' || call.outcome === 'reported';
  if (awaitedAt < 0) return [rejects ? `${promise}.catch(() => {});` : `void ${promise};`];
  // A rejection counts as unhandled only once promises have nothing left to do.
  const isAwaitedInTime = later.slice(0, awaitedAt).every(({ kind }) => kind === 'call' || kind === 'microtasks');
  return [`const ${name} = ${promise};`, ...(rejects && !isAwaitedInTime ? [`${name}.catch(() => {});`] : [])];
}
