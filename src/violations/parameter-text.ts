// Reads what a parameter list binds.
import { depthChange, isName, unquoted } from '../engine/tokens';

/** One step from a list of arguments, an array or an object to what a pattern takes from it. */
export interface PatternStep {
  readonly key: string | number;
  /** The tokens of its default value, if it has one. */
  fallback?: string[];
}

/** A name that a parameter list binds. */
export interface Binding {
  readonly name: string;
  /** The way to it from the list of arguments. For a rest, the way to what it is the rest of. */
  readonly picks: PatternStep[];
  /** For a rest, the keys that come before it. */
  readonly restAfter: (string | number)[] | undefined;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** `tokens` are a list in parentheses, or the one name before an arrow. */
export function bindingsIn(tokens: string[]): Binding[] {
  if (tokens.length === 1) return [{ name: tokens[0]!, picks: [{ key: 0 }], restAfter: undefined }];
  let at = 0;
  const skipUntil = (found: () => boolean): void => {
    for (let depth = 0; at < tokens.length && (depth || !found()); at++) depth += depthChange(tokens[at]);
  };
  const bindings: Binding[] = [];
  const bindList = (parent: PatternStep[]): void => {
    const closer = CLOSERS[tokens[at++]!];
    for (const keys: PatternStep['key'][] = []; at < tokens.length && tokens[at] !== closer;) {
      const isRest = tokens[at] === '...';
      if (isRest) at++;
      const pick: PatternStep = { key: closer === '}' ? unquoted(tokens[at]!) : keys.length };
      const picks = isRest ? parent : [...parent, pick];
      if (closer === '}' && tokens[at + 1] === ':') at += 2;
      // A pattern after `...` is passed over.
      if (depthChange(tokens[at]) > 0 && !isRest) bindList(picks);
      else if (isName(tokens[at]))
        bindings.push({ name: tokens[at++]!, picks, restAfter: isRest ? [...keys] : undefined });
      const afterName = at;
      skipUntil(() => tokens[at] === ',' || tokens[at] === closer);
      if (tokens[afterName] === '=') pick.fallback = tokens.slice(afterName + 1, at);
      if (tokens[at] === ',') at++;
      keys.push(pick.key);
    }
    at++;
  };
  bindList([]);
  return bindings;
}
