// The model of each built-in allows for what the engine does: its value, its exception and its changes.
import { FUNCTIONS } from '../../../src/tools/source/syntax/built-ins';
import { LIMITS } from '../../../src/tools/check/checker';
import { useChecker } from '../support';
import { type Call, callsOfAll, codeOf, evaluate } from './calls';

const check = useChecker({ ...LIMITS, search: 0 });

const literalOf = (value: unknown) => (typeof value === 'string' ? JSON.stringify(value) : String(value));

/** A condition that is true of a value, as far as the model could tell. */
function describing(name: string, value: any): string {
  const all = (parts: string[]) => `(${parts.join(' && ')})`;
  if (Number.isNaN(value)) return `${name} !== ${name}`;
  if (Array.isArray(value))
    return all([
      `${name}.length === ${value.length}`,
      ...Array.from(value, (it, at) => describing(`${name}[${at}]`, it)),
    ]);
  if (value instanceof Map || value instanceof Set) {
    const keys = [...value.keys()].filter((it) => Object(it) !== it);
    const entries = [...new Set([...keys, 0, 1, 2])].flatMap((key) => [
      `${name}.has(${literalOf(key)}) === ${value.has(key)}`,
      ...(value instanceof Map ? [describing(`${name}.get(${literalOf(key)})`, value.get(key))] : []),
    ]);
    return all([`${name}.size === ${value.size}`, ...entries]);
  }
  if (value instanceof RegExp) return `${name}.lastIndex === ${value.lastIndex}`;
  const isOpaque = Object(value) === value || typeof value === 'symbol';
  return isOpaque ? `typeof ${name} === '${typeof value}'` : `${name} === ${literalOf(value)}`;
}

/** What really comes of a call. */
function outcomeOf(call: Call) {
  const subject = call.receiver && evaluate(call.receiver);
  const after = () => (call.type ? describing('subject', subject) : 'true');
  try {
    const result = evaluate(codeOf(call, call.args), { subject });
    const isSubject = Object(subject) === subject && result === subject;
    return `!hasThrown && ${isSubject ? 'result === subject' : describing('result', result)} && ${after()}`;
  } catch {
    return `hasThrown && ${after()}`;
  }
}

/** On one line. With `isUnknown`, numbers and arrays come as parameters, so that the solver has to work them out. */
function functionFor(call: Call, at: number, isUnknown: boolean, claim: (outcome: string) => string) {
  const isNumber = (code: string) => isUnknown && /^-?[\d.]+$/.test(code) && code !== '-0';
  const isGiven = isUnknown && call.type === 'Array';
  const parameters = [
    ...call.args.map((_, position) => `p${position}: number`),
    ...(isGiven ? ['subject: number[]'] : []),
  ];
  const pinned = call.args.flatMap((it, position) => (isNumber(it) ? [`p${position} === ${it}`] : []));
  const start = isGiven
    ? `if (!${describing('subject', evaluate(call.receiver!))}) return;`
    : `const subject = ${call.receiver};`;
  const args = call.args.map((it, position) => (isNumber(it) ? `p${position}` : it));
  const body = `let result; let hasThrown = false; try { result = ${codeOf(call, args)}; } catch { hasThrown = true; }`;
  return `export function f${at}(${parameters.join(', ')}) { if (!(${pinned.join(' && ') || true})) return; ${start} ${body} assert(${claim(outcomeOf(call))}); }`;
}

/** The functions whose claim is proved. What some calls do to objects bears on the whole of their project. */
async function provedOf(calls: Call[], isUnknown: boolean, claim: (outcome: string) => string) {
  const lines = calls.map((call, at) => functionFor(call, at, isUnknown, claim));
  const findings = await check.alone({ 'main.ts': [`import { assert } from 'ts-proviso';`, ...lines].join('\n') });
  expect(findings).toHaveLength(lines.length);
  return findings.filter(({ verdict }) => verdict === 'proved').map(({ line }) => lines[line - 2]!);
}

const calls = callsOfAll(Number(process.env.FUZZ_CALLS ?? 1), true).filter(
  ({ type, name }) => type || !FUNCTIONS.get(name)!.varies,
);
const isReflective = ({ type, name }: Call) => !type && !!FUNCTIONS.get(name)!.writes;
const plain = calls.filter((it) => !isReflective(it));
const denied = (outcome: string) => `!(${outcome})`;

test('the real outcome is never ruled out', async () => {
  expect(await provedOf(plain, false, denied)).toEqual([]);
  expect(await provedOf(calls.filter(isReflective), false, denied)).toEqual([]);
}, 900_000);

test('nor where the arguments and the array are unknowns', async () => {
  const exact = plain.filter(({ type, name }) => /^(?:Array|Map|Set)$/.test(type ?? '') || /^Math|^Number/.test(name));
  expect(await provedOf(exact, true, denied)).toEqual([]);
}, 900_000);

test('and it is proved for the methods that have an exact model', async () => {
  const names = [
    'push',
    'pop',
    'shift',
    'unshift',
    'at',
    'slice',
    'splice',
    'has',
    'get',
    'set',
    'add',
    'delete',
    'clear',
  ];
  const takesNumbers = ({ args }: Call) => args.every((it) => /^-?[\d.]+$|NaN|Infinity/.test(it));
  const exact = plain.filter(
    (it) => /^(?:Array|Map|Set)$/.test(it.type ?? '') && names.includes(it.name) && takesNumbers(it),
  );
  const proved = await provedOf(exact, false, (outcome) => outcome);
  expect(exact.filter((_, at) => !proved.some((it) => it.includes(` f${at}(`)))).toEqual([]);
  expect(exact.length).toBeGreaterThan(30);
}, 900_000);
