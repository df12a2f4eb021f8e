// Small projects, as { path: text }, for the plugins' quick tests and for the tests on the packed package.
// A line that ends in `//+` exists only for the sake of a contract.

const tsconfig = (options = {}) =>
  JSON.stringify({
    compilerOptions: {
      target: 'ES2022',
      module: 'ESNext',
      moduleResolution: 'Bundler',
      rootDir: 'src',
      types: [],
      strict: true,
      noUnusedLocals: true,
      skipLibCheck: true,
      sourceMap: true,
      ...options,
    },
    include: ['src'],
  });

const outcome = `export function outcome(run: () => unknown): unknown {
  try {
    return run() ?? 'passed';
  } catch (error) {
    return (error as Error).name;
  }
}
`;

/** Breaks one clause of each kind and prints what came of it. */
const bank = {
  'src/outcome.ts': outcome,
  'src/limits.ts': `export const isPositive = (amount: number) => amount > 0;\n`,
  'src/account.ts': `import { assert, ensures, invariant, requires } from 'ts-proviso'; //+
import { isPositive } from './limits'; //+

const ceiling = 1000; //+

@invariant((self) => self.balance <= ceiling) //+
export class Account {
  balance = 100;
  static fee = 1;

  static open(): Account {
    return new Account();
  }

  @requires((amount) => isPositive(amount)) //+
  deposit(amount: number): number {
    return (this.balance += amount);
  }

  @ensures.old( //+
    (self) => self.balance, //+
    (result, { old, args: [amount] }) => result === old - amount, //+
  ) //+
  withdraw(amount: number): number {
    return (this.balance -= amount + Account.fee);
  }

  greet(name: string): string {
    assert(name !== ''); //+
    return 'Dear ' + name;
  }

  close(): never {
    throw new Error('still open');
  }
}
`,
  'src/main.ts': `import { Account } from './account';
import { outcome } from './outcome';

const report = {
  valid: outcome(() => new Account().deposit(5)),
  requires: outcome(() => new Account().deposit(-5)),
  ensures: outcome(() => new Account().withdraw(5)),
  invariant: outcome(() => new Account().deposit(5000)),
  assert: outcome(() => new Account().greet('')),
  null: outcome(() => new Account().greet(JSON.parse('null'))),
  ownName: Account.open().constructor === Account,
};
console.log(JSON.stringify(report));
try {
  new Account().close();
} catch (error) {
  console.log((error as Error).stack);
}
`,
};

const stripped = {
  valid: 105,
  requires: 95,
  ensures: 94,
  invariant: 5100,
  assert: 'Dear ',
  null: 'Dear null',
  ownName: true,
};
const keepingRequires = { ...stripped, requires: 'PreconditionViolation' };
const checked = {
  ...keepingRequires,
  ensures: 'PostconditionViolation',
  invariant: 'InvariantViolation',
  assert: 'ContractViolation',
};

/** What `bank` prints on its first line, by how it was built. */
const bankReports = { stripped, keepingRequires, checked, nullChecked: { ...checked, null: 'PreconditionViolation' } };

/** Matches the frame that the stack printed by `bank` starts with, if source maps are right: at `new` or `Error`. */
const closeLine = bank['src/account.ts'].split('\n').findIndex((line) => line.includes('still open')) + 1;
const closeFrame = new RegExp(`Error: still open\\n.*src/account\\.ts:${closeLine}:(11|15)\\b`);

/** The same project as its author would have written it without contracts. */
function withoutContracts(files) {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/^.*\/\/\+\n/gm, '')]));
}

/** A module that prints the result of a call which breaks its precondition. */
function halving(from = 'ts-proviso', type = ': number') {
  return `import { requires } from '${from}';

class Halver {
  @requires((even${type}) => even % 2 === 0)
  halve(even${type}) {
    return even / 2;
  }
}
try {
  console.log(new Halver().halve(3));
} catch {
  console.log('refused');
}
`;
}

/** Prints the target of a violation in a class that has a class decorator and never names itself. */
const namedClass = {
  'src/main.ts': `import { invariant } from 'ts-proviso';

@invariant((self) => self.level >= 0, { always: true })
class Gauge {
  level = -1;
}
try {
  new Gauge();
} catch (error) {
  console.log((error as { target: string }).target);
}
`,
};

/** A subclass, an index module and a base class that has no contracts until `basePays` replaces it. */
const heir = {
  'src/base.ts':
    'export class Base { pay(amount: number) { return amount; } }\nexport const check = (_: boolean) => {};\n',
  'src/index.ts': "export * from './base';\n",
  'src/checked.ts': "import { check } from './index';\ncheck(false);\n",
  'src/main.ts': `import { requires } from 'ts-proviso';
import { Base } from './index';
import './checked';
class Sub extends Base {
  @requires((amount: number) => amount < 100) override pay(amount: number) { return amount; }
}
try { console.log(new Sub().pay(-1)); } catch { console.log('refused'); }
`,
};

/** Gives the base an `always` clause, and makes an assert of what a file that never names the library calls. */
const basePays = {
  'src/base.ts': `import { assert, requires } from 'ts-proviso';
export class Base { @requires((amount: number) => amount > 0, { always: true }) pay(amount: number) { return amount; } }
export const check: (condition: boolean) => void = assert;
`,
};

const extensions = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx'];

/** `halving` once in each kind of script. */
const everyExtension = {
  ...Object.fromEntries(
    extensions.map((name) => [`src/in-${name}.${name}`, halving('ts-proviso', name.includes('ts') ? ': number' : '')]),
  ),
  'src/main.ts': extensions.map((name) => `import './in-${name}.${name}';\n`).join(''),
};

/** A loader that takes no notice of the text that it is given. */
const fromDiskLoader = `module.exports = function () {
  const source = require('node:fs').readFileSync(this.resourcePath, 'utf8');
  return require('typescript').transpile(source, { target: 'es2022', module: 'es2022' });
};
`;

module.exports = {
  bank,
  bankReports,
  basePays,
  closeFrame,
  everyExtension,
  extensions,
  fromDiskLoader,
  halving,
  heir,
  namedClass,
  tsconfig,
  withoutContracts,
};
