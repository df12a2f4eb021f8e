import type { Clause } from '../clauses/clause';
import { lineageOf } from '../clauses/declarations';
import { stateClauses } from '../clauses/inheritance';
import { adoptMixins, classWith } from '../clauses/mixins';
import { reserveStack } from '../engine/stack';
import { suspend, SUSPENDED } from '../settings/suspension';
import { descriptionOf, expectationOf, inspect, survives, type Inspection } from './problems';
import type { Discretion } from './render';
import { OPEN, SECRET, secrecyOf, strictest, withoutCredentials } from './secret-names';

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

/** How problems may be worded. */
interface Wording extends Discretion {
  /** Whether a schema's own message may be used, which can quote the value. */
  readonly showsValues: boolean;
}

function collector(findings: Finding[], wording: Wording, rule?: Clause): Inspection {
  return {
    report(path, expects, detail) {
      const ofRule: Wording = rule?.redact ? { ...wording, secrecy: SECRET } : wording;
      findings.push({ path, message: rule?.message ?? sentence(path, expects, detail, ofRule) });
    },
    descend: (nested, path) => findings.push({ path, nested }),
  };
}

function sentence(path: string, expects: string | Function, detail: string | undefined, wording: Wording): string {
  const { secrets, showsValues } = wording;
  const quotesValues = detail || (typeof expects !== 'string' && descriptionOf(expects)?.expectsDiscreetly);
  if (quotesValues) reserveStack();
  const secrecy = quotesValues ? strictest(wording.secrecy, secrecyOf(path)) : OPEN;
  // A path has the keys of a record in it, which may be secrets too.
  const name = (secrets ? path.replace(/\..*/s, (keys) => secrets.scrubbed(keys)) : path) || 'the value';
  const showsDetail = detail && showsValues && secrecy === OPEN && !secrets?.secrecyOf(detail);
  if (showsDetail) return `${name}: ${withoutCredentials(detail)}`;
  return `${name} must ${typeof expects === 'string' ? expects : expectationOf(expects, { secrecy, secrets })}`;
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
function resolve(first: Finding[], wording: Wording): Problem[] {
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
      collector(findings, wording).report(path, HAS_RULES);
    } else if (!seen.has(nested) && !inProgress.has(nested)) {
      seen.add(nested);
      if (!rulesByClass.has(type)) rulesByClass.set(type, rulesOf(type));
      inProgress.add(nested);
      try {
        for (const rule of rulesByClass.get(type)!) {
          const inspection = collector(findings, wording, rule);
          const fieldPath = joinPath(path, rule.subject!);
          const isRead = survives(() => (inspect(rule.check, rule.read!(nested), fieldPath, inspection, nested), true));
          if (!isRead) inspection.report(fieldPath, rule.check);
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
export function problemsWith(
  guard: Function,
  value: unknown,
  name: string,
  discretion: Discretion,
  showsValues: boolean,
): Problem[] {
  const findings: Finding[] = [];
  const wording = { ...discretion, showsValues };
  inspect(guard, value, name, collector(findings, wording));
  return resolve(findings, wording);
}

/** Where an object, and those nested in it, fail their rules. */
export function problemsIn(object: object): Problem[] {
  return suspend(SUSPENDED, () => resolve([{ path: '', nested: object }], { secrecy: OPEN, showsValues: true }));
}
