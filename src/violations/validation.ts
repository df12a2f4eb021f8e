import type { Clause } from '../clauses/clause';
import { lineageOf } from '../clauses/declarations';
import { stateClauses } from '../clauses/inheritance';
import { adoptMixins, classWith } from '../clauses/mixins';
import { reserveStack } from '../engine/stack';
import { suspend, SUSPENDED } from '../settings/suspension';
import { expectationOf, inspect, survives, type Inspection } from './problems';
import { looksSecret } from './render';

/** One rule that an object fails. */
export interface Problem {
  /** From the validated object to the value: 'lines[2].qty'. Empty for the object itself. */
  readonly path: string;
  /** 'lines[2].qty must be positive', or the rule's own message. */
  readonly message: string;
}

export const HAS_RULES = 'be an instance of a class with rules';

type Finding = Problem | { readonly path: string; readonly nested: unknown };

// Objects whose rules are running. A cycle through a user's own predicate ends at one of these.
const inProgress = new Set<unknown>();

export function joinPath(path: string, key: string): string {
  return path && !key.startsWith('[') ? `${path}.${key}` : path + key;
}

function collector(findings: Finding[], message?: string, hidesValues?: boolean): Inspection {
  return {
    report(path, expects, detail) {
      if (detail) reserveStack();
      const name = path || 'the value';
      const showsDetail = detail && !hidesValues && !looksSecret(path);
      findings.push({ path, message: message ?? (showsDetail ? `${name}: ${detail}` : `${name} must ${expects}`) });
    },
    descend: (nested, path) => findings.push({ path, nested }),
  };
}

// Plain data has no rules, and would pass whatever it held.
function classOf(value: unknown): Function | undefined {
  const prototype = value && typeof value === 'object' && Object.getPrototypeOf(value);
  const isInstance = prototype && Object.getPrototypeOf(prototype) && !Array.isArray(prototype);
  return isInstance ? (classWith(prototype) as Function) : undefined;
}

function rulesOf(type: Function): Clause[] {
  adoptMixins(type);
  return stateClauses(lineageOf(type), ({ form }) => form === 'rule');
}

/** Works through findings depth first, on a list of its own so that no depth of nesting overflows the stack. */
function resolve(first: Finding[], hidesValues: boolean): Problem[] {
  const problems: Problem[] = [];
  const seen = new Set<unknown>();
  const rulesByClass = new Map<Function, Clause[]>();
  const pending = first.reverse();
  for (let finding; (finding = pending.pop());) {
    if ('message' in finding) {
      problems.push(finding);
      continue;
    }
    const { nested, path } = finding;
    const findings: Finding[] = [];
    let type: Function | undefined;
    if (!survives(() => (type = classOf(nested))) || !type) {
      collector(findings).report(path, HAS_RULES);
    } else if (!seen.has(nested) && !inProgress.has(nested)) {
      seen.add(nested);
      if (!rulesByClass.has(type)) rulesByClass.set(type, rulesOf(type));
      inProgress.add(nested);
      try {
        for (const rule of rulesByClass.get(type)!) {
          const inspection = collector(findings, rule.message, hidesValues || rule.redact);
          const fieldPath = joinPath(path, rule.subject!);
          const isRead = survives(() => (inspect(rule.check, rule.read!(nested), fieldPath, inspection, nested), true));
          if (!isRead) inspection.report(fieldPath, expectationOf(rule.check));
        }
      } finally {
        inProgress.delete(nested);
      }
    }
    while (findings.length) pending.push(findings.pop()!);
  }
  return problems;
}

/** Where a value fails a guard. */
export function problemsWith(guard: Function, value: unknown, name: string, hidesValues: boolean): Problem[] {
  const findings: Finding[] = [];
  inspect(guard, value, name, collector(findings, undefined, hidesValues));
  return resolve(findings, hidesValues);
}

/** Where an object, and those nested in it, fail their rules. */
export function problemsIn(object: object): Problem[] {
  return suspend(SUSPENDED, () => resolve([{ path: '', nested: object }], false));
}
