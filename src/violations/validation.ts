// The problems of a value, in words.
import { suspend, SUSPENDED } from '../settings/suspension';
import { pathText, rootPath } from './paths';
import { inspect, inspectable } from './problems';
import { Search, type Finding } from './search';
import { OPEN } from './secret-names';
import { ownMessage, problemOf, type CodedProblem, type Wording } from './wording';

const OPENLY: Wording = { secrecy: OPEN, showsValues: true };

export const MAX_PROBLEMS = 100_000;
/** Deep data has long paths, which would take quadratic room. On average a problem may have one of this length. */
const MEAN_PATH_LENGTH = 100;

const ROOT = /* @__PURE__ */ rootPath('');

/** Where an object, and those nested in it, fail their rules: the first `wanted` such places. */
export function findingsIn(object: unknown, wanted: number): Finding[] {
  return new Search(wanted, OPENLY).run((search) => search.descend(object, ROOT));
}

/** The same in words. Where there are more than `max`, a last one says so. */
export function problemsIn(object: unknown, max: number): CodedProblem[] {
  const findings = findingsIn(object, max + 1);
  const problems: CodedProblem[] = [];
  let room = Math.max(max, MAX_PROBLEMS) * MEAN_PATH_LENGTH;
  let ofRule;
  for (const finding of findings) {
    const { length } = problems;
    if (length >= max || room < 0) {
      const message = `there are more problems than these ${length}`;
      return [...problems, { path: '', message, code: 'tooMany', params: { max: length } }];
    }
    room -= pathText(finding.path).length;
    // A rule may find many problems, and its message function is asked once.
    const before = findings[length - 1];
    if (before?.clause !== finding.clause || before?.object !== finding.object) {
      ofRule = suspend(SUSPENDED, () => ownMessage(finding, OPENLY));
    }
    problems.push(problemOf(finding, OPENLY, ofRule));
  }
  return problems;
}

/** The sentence for the first place at which a value fails a guard. */
export function firstProblemWith(guard: Function, value: unknown, name: string, wording: Wording): string | undefined {
  const [first] = new Search(1, wording).run((search) => inspect(inspectable(guard), value, rootPath(name), search));
  return first && problemOf(first, wording, ownMessage(first, wording)).message;
}
