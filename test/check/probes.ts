// A probe is a program that was written to get a wrong verdict. In a file of them, `//// name` starts each one,
// `//// file name.ts` another of its files, and `//// run` the calls that break its contract.
import { falseAlarms, isForeseen, runInNode, type Sources, withRun } from './oracle';
import type { useChecker } from './support';
import { IMPORTS } from './verdicts';

export interface Probe {
  name: string;
  files: Sources;
  /** Undefined for a correct program, which only must not be refuted. */
  run: string | undefined;
}

export function parseProbes(text: string): Probe[] {
  const probes: Probe[] = [];
  for (const section of text.split(/^\/\/\/\/ /m).slice(1)) {
    const [, heading, body] = /^(.*)\n([^]*)$/.exec(section) as unknown as [string, string, string];
    const [references = ''] = /^(?:\/\/\/ <.*\n)*/.exec(body)!;
    if (heading === 'run') probes.at(-1)!.run = body;
    else if (heading.startsWith('file ')) probes.at(-1)!.files[heading.slice(5)] = body;
    else
      probes.push({
        name: heading,
        files: { 'main.ts': references + IMPORTS + body.slice(references.length) },
        run: undefined,
      });
  }
  return probes;
}

/** All that is wrong with the verdicts on each probe, or with the probe itself. */
export async function faultsIn(probes: Probe[], check: ReturnType<typeof useChecker>) {
  const runs = runInNode(probes.map(({ files, run = '' }) => ({ files, main: 'main.ts', code: run })));
  const faults = new Map<Probe, string[]>();
  for (const [at, probe] of probes.entries()) {
    const { files, run } = probe;
    const {
      violations: [violation],
      error,
    } = runs[at]!;
    const findings = await check.alone(files);
    const typeErrors = check.typeErrors({ ...files, 'main.ts': withRun(files['main.ts']!, run ?? '') });
    const isMissed = violation && !isForeseen(violation, findings);
    const isListed = findings.some(({ kind }) => kind === violation?.kind);
    faults.set(probe, [
      ...typeErrors.map((message) => `bad probe: ${message}`),
      ...(run && !violation ? [`bad probe: it breaks nothing. ${error ?? ''}`] : []),
      ...(isMissed ? [`${isListed ? 'wrong proof' : 'no verdict'}: ${violation.message.split('\n')[0]}`] : []),
      ...falseAlarms(files, findings).map(({ counterexample }) => `false refutation: ${counterexample}`),
    ]);
  }
  return faults;
}
