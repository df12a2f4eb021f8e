import { depthChange, isDot, isName, unquoted } from '../engine/tokens';
import type { Binding, FunctionText } from './function-text';
import { looksSecret, REDACTED, render } from './render';

/** What a predicate was called with. */
export interface Inputs {
  readonly self: unknown;
  readonly list: readonly unknown[];
  /** Whether the input that these keys lead to is a secret under a name that the predicate does not use. */
  readonly isSecret: (keys: Binding['keys']) => boolean;
}

type Indexable = Record<string | number, unknown>;

function boundValue({ keys, isRest }: Binding, list: readonly unknown[]): unknown {
  const last = keys.at(-1)!;
  const parent = keys.slice(0, -1).reduce<unknown>((value, key) => (value as Indexable)[key], list);
  if (!isRest) return (parent as Indexable)[last];
  return typeof last === 'number' ? (parent as unknown[]).slice(last) : parent;
}

/** The property steps that follow a name, as [text, key]. They stop before a method, which is never called again. */
function stepsAfter(body: string[], start: number): [string, string][] {
  const steps: [string, string][] = [];
  for (let at = start + 1; ;) {
    const [first, key = '', third] = body.slice(at, at + 3);
    if (isDot(first) && isName(key)) {
      if (third === '(' || (third === '?.' && body[at + 3] === '(')) return steps;
      steps.push([first + key, key]);
      at += 2;
    } else if (first === '[' && third === ']' && /^[\d"']/.test(key)) {
      steps.push([`[${key}]`, unquoted(key)]);
      at += 3;
    } else {
      return steps;
    }
  }
}

/** The body with each name blanked out where it is the parameter of an inner arrow function. */
function withoutShadowed(body: string[]): string[] {
  const visible = [...body];
  body.forEach((token, arrow) => {
    if (token !== '=>') return;
    const start = body[arrow - 1] === ')' ? body.lastIndexOf('(', arrow) : arrow - 1;
    const parameters = body.slice(start, arrow).filter((name) => isName(name));
    for (let at = start, depth = 0; at < body.length && depth >= 0; depth += depthChange(body[at++])) {
      if (at > arrow && depth === 0 && body[at] === ',') break;
      if (parameters.includes(body[at]!) && body[at - 1] !== '.') visible[at] = ';';
    }
  });
  return visible;
}

/** Renders each parameter and property path that a predicate's text names. */
export function namedValues({ bindings, body: tokens }: FunctionText, inputs: Inputs): [string, string][] {
  const body = withoutShadowed(tokens);
  return body.flatMap((token, at): [string, string][] => {
    const binding = bindings.find(({ name }) => name === token);
    if ((!binding && token !== 'this') || isDot(body[at - 1])) return [];
    const keys = [...(binding?.keys ?? ['this'])];
    let path = token;
    try {
      let value = binding ? boundValue(binding, inputs.list) : inputs.self;
      for (const [text, key] of stepsAfter(body, at)) {
        if (value === null || value === undefined) break;
        path += text;
        keys.push(key);
        value = (value as Indexable)[key];
      }
      return [[path, looksSecret(`${path} ${keys}`) || inputs.isSecret(keys) ? REDACTED : render(value)]];
    } catch {
      return [[path, '[unreadable]']];
    }
  });
}
