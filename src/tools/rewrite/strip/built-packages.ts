// The reader of a warning about build output cannot follow advice that is meant for its source.
import { readSource } from '../../source/files/disk';
import { Packages } from '../../source/files/packages';
import { isInstalled } from '../../source/files/paths';
import type { Sources } from '../../source/files/sources';
import { cached } from '../../source/syntax/collections';
import { contains } from '../../source/syntax/walk';
import type { Stripping } from './stripping';

/** For each build, the file that carries the warning of a package, by the package's folder. */
const carriers = new WeakMap<Sources, Map<string, string>>();

/** Replaces the warnings about a file that is build output with one for its whole package. */
export function warnOncePerBuiltPackage({ ts, view, plan }: Stripping): void {
  const { path, isCompiled } = view.sources.fileOf(plan.source);
  const [first] = plan.warnings;
  if (!first) return;
  // What this very build has compiled, such as a component, is not on disk.
  const isBuilt = isInstalled(path) || (isCompiled && readSource(path) !== undefined);
  if (!isBuilt || contains(plan.source, ts.isDecorator)) return;
  plan.warnings.length = 0;

  const { folder = path, name } = new Packages().holderOf(path) ?? {};
  const ofBuild = cached(carriers, view.sources, () => new Map<string, string>());
  if (cached(ofBuild, folder, () => path) !== path) return;
  const message =
    `${name ? `The package '${name}'` : 'This file'} is already compiled, with contracts that can no longer be ` +
    'stripped, so they stay. If it is yours, strip it in its own build, or have this build read its source. ' +
    'Otherwise PROVISO_LEVEL=off stops the checks.';
  plan.warnings.push({ ...first, message });
}
