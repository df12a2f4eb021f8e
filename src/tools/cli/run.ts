import { parseArgs } from 'node:util';
import { parseOptions } from '../rewrite/options';
import { build } from './build';
import { check } from './check';
import { docs } from './docs';

const HELP = `Usage: proviso build [-p tsconfig.json] [--strip] [--keep requires|ensures] [--inline]
                     [--strict] [--null-checks] [--no-source-text]
       proviso check [-p tsconfig.json] [--json] [--strict] [--verbose] [files...]
       proviso docs [-p tsconfig.json] [--out contracts.md] [--all] [--inherited]

Commands:
  build  Type-checks and emits as tsc does.
  check  Finds mistakes in contracts, and proves or refutes them, without running the program.
  docs   Writes the contracts of exported classes and functions as Markdown, without running them.

Options:
  -p, --project <path>  A tsconfig file, or a folder with a tsconfig.json. Default: the nearest one.
  --strip               Removes contracts. Default: on if PROVISO_STRIP=1.
  --keep <level>        When stripping, leaves preconditions (requires), or postconditions too (ensures).
  --inline              When stripping, compiles the preconditions that stay into their members.
  --strict              Makes build fail where it would warn that a contract stays. Makes check fail
                        also where only NaN, an infinity or rounding breaks a contract, with type
                        errors, or without z3.
  --null-checks         Adds checks wherever the types of a contracted class exclude null and undefined.
  --no-source-text      Leaves out the text, names and locations that reports take from the source.
  --json                Prints all that check finds as JSON.
  --verbose             Makes check list what is unknown and what is proved too.
  -o, --out <file>      Where docs writes. Default: standard output.
  --all                 Has docs also show what is not exported or not public.
  --inherited           Has docs write inherited clauses out, in place of links.
  -h, --help            Prints this.
  -v, --version         Prints the version.

Exit codes: 0 success, 1 errors and nothing written, 2 type errors but output written.
check exits with 1 for a mistake or a refuted contract.`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  strip: { type: 'boolean' },
  keep: { type: 'string' },
  inline: { type: 'boolean' },
  'null-checks': { type: 'boolean' },
  'no-source-text': { type: 'boolean' },
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
  verbose: { type: 'boolean' },
  out: { type: 'string', short: 'o' },
  all: { type: 'boolean' },
  inherited: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const OPTIONS_BY_COMMAND = new Map([
  ['check', ['project', 'json', 'strict', 'verbose']],
  ['build', ['project', 'strip', 'keep', 'inline', 'strict', 'null-checks', 'no-source-text']],
  ['docs', ['project', 'out', 'all', 'inherited']],
]);

/** Runs the `proviso` command and returns its exit code, which for `check` comes later. */
export function runCommand(args: string[], version: string): number | Promise<number> {
  try {
    const { values, positionals } = parseCommandLine(args);
    if (values.help || values.version) {
      console.log(values.help ? HELP : version);
      return 0;
    }
    const [command, ...files] = positionals;
    const allowed = OPTIONS_BY_COMMAND.get(command ?? '');
    if (!allowed) throw usageError(command ? `Unknown command '${command}'` : 'Name a command: build, check or docs');
    if (files.length > 0 && command !== 'check') {
      throw usageError(`Unexpected argument '${files[0]}'. The files come from the tsconfig that -p names`);
    }
    const misplaced = Object.keys(values).find((name) => !allowed.includes(name));
    if (misplaced) throw usageError(`'${command}' has no option --${misplaced}`);
    if (command === 'check') return check(values.project, files, values).catch(reportFailure);

    const { project, out, strip, keep, inline, strict, 'null-checks': nullChecks } = values;
    if (command === 'docs') return docs(project, out, values);
    const sourceText = !values['no-source-text'];
    return build(project, parseOptions({ strip, keep, inline, strict, nullChecks, sourceText }));
  } catch (error) {
    return reportFailure(error);
  }
}

function reportFailure(error: unknown): number {
  console.error(error instanceof Error ? error.message : error);
  return 1;
}

function parseCommandLine(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // What follows Node's first sentence is advice on positional arguments that start with a dash.
    throw usageError((error as Error).message.split(/\.\s/)[0]!);
  }
}

function usageError(fault: string): Error {
  return new Error(`proviso: ${fault}. See proviso --help.`);
}
