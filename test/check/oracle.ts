// Holds verdicts against what really happens.
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import ts from 'typescript';
import type { Verdicts } from './support';

export type Sources = Record<string, string>;

export interface Violation {
  kind: string;
  target: string;
  blame: string;
  message: string;
}

/** Statements to run at the end of one of a program's files. */
export interface Job {
  files: Sources;
  main: string;
  code: string;
}

const compiled = new Map<string, string>();

function compile(text: string) {
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, esModuleInterop: true };
  if (!compiled.has(text)) compiled.set(text, ts.transpile(text, options));
  return compiled.get(text)!;
}

export const withRun = (text: string, code: string) => `${text}\nexport async function run() {\n${code}\n}`;

export function runInNode(jobs: Job[]): { violations: Violation[]; error?: string }[] {
  if (jobs.length === 0) return [];
  const compiledJobs = jobs.map(({ files, main, code }) => {
    const texts = Object.entries({ ...files, [main]: withRun(files[main]!, code) });
    const modules = Object.fromEntries(texts.map(([name, text]) => [name, compile(text)]));
    return { modules, main };
  });
  const options = { input: JSON.stringify(compiledJobs), encoding: 'utf8', maxBuffer: 1e8, timeout: 100_000 } as const;
  return JSON.parse(execFileSync(process.execPath, [join(__dirname, 'plain-node.cjs')], options));
}

// A method that is called on another object than its own is reported without its class.
const memberIn = (target: string) => target.replace(/^[^.[]*(?:\.|(?=\[))/, '');

/** Whether a violation has a finding that is not `proved`. One that a member is blamed for needs a finding on that member. */
export function isForeseen({ kind, target, blame }: Violation, findings: Verdicts) {
  const isAbout = (it: Verdicts[0]) => {
    if (kind === 'assert' || (kind === 'invariant' && blame !== 'callee') || / and \d+ more$/.test(it.target))
      return true;
    // What is said of a class as a whole covers the methods that it gets from elsewhere.
    const isOfNoMember = kind === 'invariant' && !findings.some((other) => memberIn(other.target) === memberIn(target));
    return isOfNoMember || memberIn(it.target) === memberIn(target) || /anonymous/.test(target);
  };
  return findings.some((it) => it.kind === kind && it.verdict !== 'proved' && isAbout(it));
}

/** The counterexamples that do not break a contract of their kind when they are pasted into their file. */
export function falseAlarms(files: Sources, findings: Verdicts) {
  const shown = findings.filter((it) => it.counterexample);
  const jobs = shown.map(({ file, counterexample }): Job => {
    const lacking = [...counterexample!.matchAll(/^\/\/ (\S+) is in (.*)\.$/gm)];
    const names = lacking.map(([, name, path]) => `const { ${name} } = require('./${basename(path!, '.ts')}');`);
    return { files, main: file, code: [...names, counterexample].join('\n') };
  });
  const results = runInNode(jobs);
  return shown.filter(({ kind }, at) => !results[at]!.violations.some((it) => it.kind === kind));
}
