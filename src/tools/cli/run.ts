import { parseArgs } from 'node:util';
import { parseOptions } from '../rewrite/options';
import { build } from './build';
import { docs } from './docs';

const HELP = `Usage: proviso build [-p tsconfig.json] [--strip] [--keep requires|ensures] [--inline]
                     [--null-checks] [--no-source-text]
       proviso docs [-p tsconfig.json] [--out contracts.md] [--all] [--inherited]

Commands:
  build  Type-checks and emits as tsc does.
  docs   Writes the contracts of exported classes and functions as Markdown, without running them.

Options:
  -p, --project <path>  A tsconfig file, or a folder with a tsconfig.json. Default: the nearest one.
  --strip               Removes contracts. Default: on if PROVISO_STRIP=1.
  --keep <level>        When stripping, leaves preconditions (requires), or postconditions too (ensures).
  --inline              When stripping, compiles the preconditions that stay into their members.
  --null-checks         Adds checks wherever the types of a contracted class exclude null and undefined.
  --no-source-text      Leaves out the text, names and locations that reports take from the source.
  -o, --out <file>      Where docs writes. Default: standard output.
  --all                 Has docs also show what is not exported or not public.
  --inherited           Has docs write inherited clauses out, in place of links.
  -h, --help            Prints this.
  -v, --version         Prints the version.

Exit codes: 0 success, 1 errors and nothing written, 2 type errors but output written.`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  strip: { type: 'boolean' },
  keep: { type: 'string' },
  inline: { type: 'boolean' },
  'null-checks': { type: 'boolean' },
  'no-source-text': { type: 'boolean' },
  out: { type: 'string', short: 'o' },
  all: { type: 'boolean' },
  inherited: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const OPTIONS_BY_COMMAND = new Map([
  ['build', ['project', 'strip', 'keep', 'inline', 'null-checks', 'no-source-text']],
  ['docs', ['project', 'out', 'all', 'inherited']],
]);

/** Runs the `proviso` command and returns its exit code. */
export function runCommand(args: string[], version: string): number {
  try {
    const { values, positionals } = parseCommandLine(args);
    if (values.help || values.version) {
      console.log(values.help ? HELP : version);
      return 0;
    }
    const [command, extra] = positionals;
    const allowed = OPTIONS_BY_COMMAND.get(command ?? '');
    if (!allowed) throw usageError(command ? `Unknown command '${command}'` : 'Name a command: build or docs');
    if (extra) throw usageError(`Unexpected argument '${extra}'. The files come from the tsconfig that -p names`);
    const misplaced = Object.keys(values).find((name) => !allowed.includes(name));
    if (misplaced) throw usageError(`'${command}' has no option --${misplaced}`);

    const { project, out, strip, keep, inline, 'null-checks': nullChecks } = values;
    if (command === 'docs') return docs(project, out, values);
    return build(project, parseOptions({ strip, keep, inline, nullChecks, sourceText: !values['no-source-text'] }));
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    return 1;
  }
}

function parseCommandLine(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // What follows Node's first sentence is advice on positional arguments, of which there are none here.
    throw usageError((error as Error).message.split(/\.\s/)[0]!);
  }
}

function usageError(fault: string): Error {
  return new Error(`proviso: ${fault}. See proviso --help.`);
}
