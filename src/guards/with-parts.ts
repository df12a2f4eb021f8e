// Describes a guard that can point at a part of a value. An older release may be the one that asks it to.
import { defineHidden } from '../clauses/shared';
import type { TextInspection } from '../violations/older-guards';
import { pathText, rootPath, type Path } from '../violations/paths';
import { describe, expectationOf, OWN_DESCRIPTION, type Description, type Inspection } from '../violations/problems';
import { OPEN } from '../violations/secret-names';

type WithParts = Description & Required<Pick<Description, 'inspect' | 'code'>>;

export function describeWithParts<Check extends Function>(check: Check, description: WithParts): Check {
  const inspect = (value: unknown, path: Path | string, inspection: Inspection | TextInspection): void =>
    typeof path === 'string'
      ? description.inspect(value, rootPath(path), reportingTo(inspection as TextInspection))
      : description.inspect(value, path, inspection as Inspection);
  // This release is spared that detour, for each value that it validates.
  defineHidden(check, OWN_DESCRIPTION, description);
  return describe(check, { ...description, inspect });
}

function reportingTo(older: TextInspection): Inspection {
  let reportCount = 0;
  return {
    get reportCount() {
      return reportCount;
    },
    isDone: false,
    wording: { secrecy: OPEN, showsValues: false },
    report(path, unmet, detail) {
      reportCount++;
      older.report(pathText(path), typeof unmet === 'function' ? expectationOf(unmet) : unmet.expects, detail);
    },
    descend: (nested, path) => older.descend(nested, pathText(path)),
  };
}
