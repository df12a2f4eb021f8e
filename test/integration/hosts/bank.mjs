// The `bank` program, for starters whose own files show its report.
import projects from '../../tools/plugins/projects.cjs';

export const { bankReports, closeFrame } = projects;

/** What only a build with contracts in it holds. */
export const TRACE_OF_LIBRARY = /ContractViolation/;

/** A warning of ours. A bundler names the plugin at other times too, as when a build is slow. */
export const OUR_WARNING = /ts-proviso: |\.\w+:\d+:\d+/;

const explaining = `import { Account } from './account';

export function explained(): unknown {
  try {
    return { balance: new Account().deposit(-5) };
  } catch (error) {
    const { target, condition, location } = error as Record<string, string>;
    return { target, condition, location };
  }
}
`;
const requiresLine = projects.bank['src/account.ts'].split('\n').findIndex((line) => line.includes('@requires')) + 1;

/** What `explained()` gives in a checked build, however that was minified. */
export const explanation = {
  target: 'Account.deposit',
  condition: 'isPositive(amount)',
  location: `src/account.ts:${requiresLine}`,
};

/** A `main.ts` that prints it. */
export const printExplanation = {
  'src/main.ts': "import { explained } from './explained';\nconsole.log(JSON.stringify(explained()));\n",
};

/** The program's files in `folder`. Its `report.ts` exports the report, and `main.ts` prints it. */
export function bankFiles({ folder = 'src', extension = '', main = false } = {}) {
  const { 'src/main.ts': printing, ...others } = projects.bank;
  const exporting = printing.replace('const report', 'export const report').replace(/console\.log[^]*/, '');
  const files = {
    ...others,
    'src/report.ts': exporting,
    'src/explained.ts': explaining,
    ...(main && { 'src/main.ts': printing }),
  };
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path.replace('src', folder),
      text.replace(/from '(\.\/\w+)'/g, `from '$1${extension}'`),
    ]),
  );
}

/** Gives a precondition options that cannot be read at build time, and returns the warning to expect. */
export function makeUnreadable(starter, folder = 'src') {
  starter.edit(`${folder}/account.ts`, 'isPositive(amount))', "isPositive(amount), JSON.parse('{}'))");
  return /account\.ts:\d+:\d+.*This 'requires' is not stripped/;
}

/** Adds a decorator that fails unless it is called in the given mode, 'standard' or 'legacy'. */
export function insistOnDecorators(starter, mode, file = 'src/account.ts', member = '  close(') {
  const use = mode === 'legacy' ? 'second.toUpperCase()' : 'second.kind.length';
  starter.edit(file, member, `  @((_: unknown, second: any) => void ${use}) ${member}`);
}

/** Switches a starter to legacy decorators, and has it fail if the switch is not heeded. */
export function useLegacyDecorators(starter, ...place) {
  starter.edit('tsconfig.json', '"compilerOptions": {', '"compilerOptions": { "experimentalDecorators": true,');
  insistOnDecorators(starter, 'legacy', ...place);
}
