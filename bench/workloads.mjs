// Each workload is TypeScript text in four styles: `plain` (no checks), `hand` (hand-written checks),
// `proviso`, and `rival` (decorator-contracts). `#` stands for the number of one of the 30 copies.

const refuse = (condition) => `if (!(${condition})) throw new RangeError('broken');`;
const IS_SOUND = refuse('this._total >= 0');
const INVARIANT = '@invariant((self) => self._total >= 0)';
const POSITIVE = { proviso: '@requires((n) => n > 0)', rival: '@demands((self, [n]) => n > 0)' };
const ADD = 'return (this._total += n);';

/** A field of its own gives each copy its own shape. */
function counter(style, decorator, members, name = 'Counter#') {
  const isRival = style === 'rival';
  return `${decorator} class ${name} ${isRival ? 'extends Contracted' : ''} { _field# = 0; _total = 0; ${members} }`;
}

const styles = (build) =>
  Object.fromEntries(['plain', 'hand', 'proviso', 'rival'].map((style) => [style, build(style)]));
const pick = (style, texts) => texts[style] ?? '';

function withPrecondition(decorators) {
  return styles((style) =>
    counter(style, '', `${pick(style, decorators)} add(n) { ${pick(style, { hand: refuse('n > 0') })} ${ADD} }`),
  );
}

function withEverything(modifier) {
  const clauses = {
    proviso: `${POSITIVE.proviso} @ensures((result) => result > 0)`,
    rival: `${POSITIVE.rival} @ensures((self) => self._total > 0)`,
  };
  const hand = `${IS_SOUND} ${refuse('n > 0')} const result = (this._total += n); ${refuse('result > 0')} ${IS_SOUND} return result;`;
  return styles((style) =>
    counter(
      style,
      pick(style, { proviso: INVARIANT, rival: INVARIANT }),
      `${pick(style, clauses)} ${modifier} add(n) { ${style === 'hand' ? hand : ADD} }`,
    ),
  );
}

/** `call` uses `object` and `n`. Every checking contender must refuse n = -1. */
export const workloads = {
  precondition: { title: 'One precondition', call: 'object.add(n)', source: withPrecondition(POSITIVE) },
  full: { title: 'Pre, post and invariant', call: 'object.add(n)', source: withEverything('') },
  mixed: {
    title: 'The same, 30 classes at one call site',
    call: 'object.add(n)',
    sharesCallSite: true,
    source: withEverything(''),
  },
  setter: {
    title: 'Setter',
    call: '(object.total = n)',
    source: styles((style) =>
      counter(
        style,
        '',
        `${pick(style, POSITIVE)} set total(n) { ${pick(style, { hand: refuse('n > 0') })} this._total = n; }`,
      ),
    ),
  },
  old: {
    title: '`old`',
    call: 'object.add(n)',
    source: styles((style) => {
      const clauses = {
        proviso: '@ensures.old((self) => self._total, (result, { old }) => result > old)',
        rival: '@ensures((self, args, old) => self._total > old.total)',
      };
      const hand = `const old = this._total; const result = (this._total += n); ${refuse('result > old')} return result;`;
      return counter(
        style,
        '',
        `get total() { return this._total; } ${pick(style, clauses)} add(n) { ${style === 'hand' ? hand : ADD} }`,
      );
    }),
  },
  override: {
    title: 'Override three deep',
    call: 'object.add(n)',
    source: styles((style) => {
      const level = (floor) => {
        const clauses = {
          proviso: `@requires((n) => n > ${floor}) @ensures((result) => result > -${floor})`,
          rival: `@demands((self, [n]) => n > ${floor}) @ensures((self) => self._total > -${floor})`,
        };
        const checks = [2, 1, 0].filter((other) => other >= floor).map((other) => refuse(`result > -${other}`));
        const hand = `${refuse(`n > ${floor}`)} const result = (this._total += n); ${checks.join(' ')} return result;`;
        return `${pick(style, clauses)} add(n) { ${style === 'hand' ? hand : ADD} }`;
      };
      return `${counter(style, '', level(2), 'Base#')}
        class Middle# extends Base# { ${level(1)} }
        class Counter# extends Middle# { ${level(0)} }`;
    }),
  },
  async: { title: 'Async, pre, post and invariant', call: 'await object.add(n)', source: withEverything('async') },
  construction: {
    title: '`new` with an invariant',
    // Keeping the object stops the engine from optimising it away.
    call: '(kept[n & 7] = CREATE)._total',
    source: styles((style) =>
      counter(
        style,
        pick(style, { proviso: INVARIANT, rival: INVARIANT }),
        `constructor(n = 0) { ${pick(style, { rival: 'super();' })} this._total = n; ${pick(style, { hand: IS_SOUND })} }`,
      ),
    ),
  },
};

const GUARDS = [
  ['positive', '(n) => n > 0'],
  ['between(1, 500)', '(n) => n >= 1 && n <= 500'],
  ['allOf(integer, positive)', '(n) => Number.isInteger(n) && n > 0'],
];

/** For each guard, a workload with it and one with the same arrow function. */
export const guardWorkloads = GUARDS.map((predicates) => ({
  title: predicates[0],
  pair: predicates.map((predicate) => ({
    call: 'object.add(n)',
    source: withPrecondition({ proviso: `@requires.args([${predicate}])` }),
  })),
}));

const checkedBy = (title, decorators, fields = '', statement = '') => ({
  title,
  call: 'object.add(n)',
  source: { proviso: counter('proviso', '', `${fields} ${decorators} add(n) { ${statement} ${ADD} }`) },
});

/** Each kind of part whose value a build plugin keeps. */
export const noteWorkloads = [
  workloads.precondition,
  workloads.full,
  workloads.old,
  checkedBy(
    'A call, and a field that is no integer',
    '@requires.state((self, n) => Math.sign(n) > 0 && n * self._rate < self._limit)',
    '_rate = 0.25; _limit = 1e6 + 0.5;',
  ),
  checkedBy(
    '`every` over eight items',
    '@requires.state((self, n) => self._lines.every((line) => line.floor < n))',
    '_lines = Array.from({ length: 8 }, (_, index) => ({ floor: index / 8 }));',
  ),
  checkedBy('`assert`', '', '', 'assert(n > 0 && this._total >= 0);'),
];

export const CLASSES = 30;

export const copies = (text, length = CLASSES) =>
  Array.from({ length }, (_, index) => text.replaceAll('#', index)).join('\n');

const IMPORTS = {
  proviso: `import { assert, ensures, invariant, requires } from 'ts-proviso'; import { allOf, between, integer, positive } from 'ts-proviso/guards';`,
  rival: `import { Contracted, demands, ensures, invariant } from '@final-hill/decorator-contracts';`,
};

/** A module whose `run(inputs)` makes `callsPerInput` calls for each input, and returns a checksum. */
export function programFor({ source, call, sharesCallSite }, style) {
  if (!source[style]) return undefined;
  const create = (args) => (style === 'rival' ? `Counter#.new(${args})` : `new Counter#(${args})`);
  const [async, await_] = call.includes('await') ? ['async', 'await'] : ['', ''];
  const loop = (body) =>
    `let sum = 0; for (let at = 0; at < inputs.length; at++) { const n = inputs[at]; ${body} } return sum;`;
  const step = `sum ^= ${call.replace('CREATE', create('n'))};`;
  const driver = sharesCallSite
    ? `export function run(inputs) {
         for (const object of objects) object._total = 0;
         ${loop(`for (let index = 0; index < objects.length; index++) { const object = objects[index]; ${step} }`)} }`
    : `${copies(`${async} function drive#(object, inputs) { object._total = 0; ${loop(step)} }`)}
       const drivers = [${copies('drive#,')}];
       export ${async} function run(inputs) {
         let sum = 0;
         for (let index = 0; index < drivers.length; index++) sum += ${await_} drivers[index](objects[index], inputs);
         return sum; }`;
  return `${pick(style, IMPORTS)}
    ${copies(source[style])}
    const objects = [${copies(`${create('')},`)}];
    export const kept = [];
    export const callsPerInput = ${CLASSES};
    ${driver}`;
}
