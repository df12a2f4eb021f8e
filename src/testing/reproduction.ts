import { MAX_YIELDS, type Line } from './trial';

const isIdentifier = (key: unknown): key is string => typeof key === 'string' && /^[\p{IDS}$_][\p{IDC}$]*$/u.test(key);

/** The calls of a trial as statements to paste. `literal` writes a value as code. */
export function reproduction(lines: Line[], literal: (value: unknown) => string): string[] {
  // An object that is passed twice must be the same object in the code too.
  const values = lines.flatMap(({ args }) => args);
  const shared = [...new Set(values.filter((value, at) => Object(value) === value && values.indexOf(value) < at))];
  const show = (value: unknown): string =>
    shared.includes(value) ? `value${shared.indexOf(value) + 1}` : literal(value);

  const expression = ({ role, key, args }: Line): string => {
    const list = args.map(show).join(', ');
    const name = isIdentifier(key) ? key : 'anonymous';
    if (role === 'constructor') return `const subject = new ${name}(${list})`;
    if (role === 'function') return `${name}(${list})`;
    const member = isIdentifier(key) ? `subject.${key}` : `subject[${literal(key)}]`;
    return role === 'method' ? `${member}(${list})` : role === 'set' ? `${member} = ${list}` : member;
  };
  return [
    ...shared.map((value) => `const ${show(value)} = ${literal(value)};`),
    ...lines.map((line) => statement(line, expression(line))),
  ];
}

function statement({ isAwaited, loop, isCutShort, threwAsDeclared }: Line, expression: string): string {
  const value = isAwaited ? `await ${expression}` : expression;
  const head = loop ? `${loop} (const _ of ${value})` : value;
  const whole = isCutShort ? `{ let left = ${MAX_YIELDS}; ${head} if (!--left) break; }` : `${head};`;
  return threwAsDeclared ? `try { ${whole} } catch {}` : whole;
}
