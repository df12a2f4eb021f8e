// The parts of a condition, as far as its compiled text shows them.
import { depthChange, isDot, isName, isString, unquoted } from '../engine/tokens';
import type { FunctionText } from './function-text';
import { bindingsIn, type Binding } from './parameter-text';
import type { Inputs, Part } from './parts';

type Indexable = Record<string | number, unknown>;

/** Stands for a default value that only running it would give. */
class UnknownDefault {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** The default as code, if a value is one of these. `instanceof` would run a proxy's traps. */
  static textOf(value: unknown): string | undefined {
    return typeof value === 'object' && value && #text in value ? value.#text : undefined;
  }
}

/** The value of a literal, such as `5` or `{ tries: 3 }`. */
function defaultValue(tokens: string[]): unknown {
  const number = Number(tokens.join('').replaceAll('_', ''));
  if (!isNaN(number)) return number;
  const asJson = (token: string, at: number): string =>
    isString(token) || (isName(token) && tokens[at + 1] === ':') ? `"${unquoted(token)}"` : token;
  try {
    return JSON.parse(tokens.map(asJson).join(''));
  } catch {
    return new UnknownDefault(tokens.join(''));
  }
}

function boundValue({ picks, restAfter }: Binding, list: readonly unknown[]): unknown {
  let value: unknown = list;
  for (const { key, fallback } of picks) {
    value = (value as Indexable)[key];
    if (value === undefined && fallback) value = defaultValue(fallback);
    if (UnknownDefault.textOf(value) !== undefined) return value;
  }
  if (!restAfter) return value;
  if (Array.isArray(value)) return value.slice(restAfter.length);
  const rest = Object.getOwnPropertyDescriptors(value as Indexable);
  for (const key of Object.keys(rest)) if (restAfter.includes(key) || !rest[key]!.enumerable) delete rest[key];
  return Object.defineProperties({}, rest);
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

/** Each parameter and property path that a predicate's text names. */
export function partsInText({ parameters, body: tokens }: FunctionText, inputs: Inputs): Part[] {
  const bindings = bindingsIn(parameters);
  const body = withoutShadowed(tokens);
  // In a block, a variable may carry a secret from one side of an `&&` to the other.
  const isOneExpression = tokens[0] !== '{' || tokens[1] === 'return';
  let group = 0;
  let depth = tokens[0] === '{' ? -1 : 0;
  return body.flatMap((token, at): Part[] => {
    depth += depthChange(token);
    if (isOneExpression && depth === 0 && (token === '&&' || token === '||')) group++;
    const binding = bindings.find(({ name }) => name === token);
    if ((!binding && token !== 'this') || isDot(body[at - 1])) return [];
    const keys = binding?.picks.map(({ key }) => key) ?? ['this'];
    let text = token;
    try {
      let value = binding ? boundValue(binding, inputs.list) : inputs.self;
      const defaultText = UnknownDefault.textOf(value);
      if (defaultText !== undefined) return [{ text, keys, group, inPlaceOfValue: `[default: ${defaultText}]` }];
      for (const [step, key] of stepsAfter(body, at)) {
        if (value === null || value === undefined) break;
        text += step;
        if (!binding?.restAfter) keys.push(key);
        value = (value as Indexable)[key];
      }
      return [{ text, keys, group, value }];
    } catch {
      return [{ text, keys, group, inPlaceOfValue: '[unreadable]' }];
    }
  });
}

/** Tells the user how to see the `#private` values that a predicate reads, which no code outside its class can. */
export function privateValueHints({ body }: FunctionText): string[] {
  const names = new Set(body.filter((token, at) => token[0] === '#' && isDot(body[at - 1])));
  const isLowered = body.some((token) => /^_+(class_?)?private_?(field_?)?get/i.test(token));
  if (!names.size && !isLowered) return [];
  return [
    `With a build plugin, this report would show the value of ${[...names].join(' and ') || 'a #private field'}.`,
  ];
}
