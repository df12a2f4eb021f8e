import { testRule } from './cases';

describe('side-effect', () => {
  const inClass = (member: string) => `class Money { add(other: Money) { return other; } }
    export class A {
      items = [1]; seen = new Set<number>(); calls = 0; total = new Money(); cache?: number;
      get copy() { return [...this.items]; }
      take() { return this.items.pop(); }
      nextId() { return ++this.calls; }
      sum() { if (this.cache === undefined) { this.calls++; this.cache = 1; } return this.cache; }
      depth() { this.calls++; const depth = this.calls; this.calls--; return depth; }
      ${member}
    }`;
  const on = (clause: string, parameters = 'xs: number[]') =>
    inClass(`${clause} f(${parameters}): number[] { return []; }`);
  const inBody = (code: string) => inClass(`f(xs: number[], n: number) { ${code} }`);

  testRule('side-effect', [
    [on('@requires((xs) => «xs.sort()»[0]! > 0)'), '`xs.sort()` changes xs', 'xs.slice().sort()[0]'],
    on('@ensures((result) => «result.reverse()».length > 0)'),
    on('@ensures((_, { args: [xs] }) => «xs.pop()» !== 0)'),
    on('@invariant((self) => «self.calls++» >= 0)'),
    on('@requires.state((self) => («self.calls = 0») === 0)'),
    on('@requires.state((self, xs) => xs.every((x) => «self.seen.add(x)»))'),
    on('@requires.state((self) => { const { items } = self; return «items.shift()» !== 0; })'),
    on('@requires(function () { return «this.seen.delete(1)»; })'),
    on('@ensures.old((self) => «self.items.splice(0)», (_, { old }) => old.length > 0)'),
    on('@ensures.onThrow.old((self) => «self.items.splice(0)», (_, { old }) => old.length > 0)'),
    on('@ensures.onThrow.old((self) => self.calls, (_, { self, old }) => «self.calls++» === old)'),
    on('@requires(eachValue((xs: number[]) => «xs.shift()» === 1))', 'lists: Map<string, number[]>'),
    on('@requires(allOf(notEmpty, (xs: number[]) => «xs.shift()» === 1))'),
    on('@requires((o) => !!«Object.assign(o, { a: 1 })»)', 'o: object'),
    on('@requires((it) => !«it.next()».done)', 'it: Iterator<number>'),
    [on('@requires.state((self) => «self.take()» !== 0)'), 'changes this.items, in `this.items.pop()`'],
    `function isSorted(xs: number[]) { return xs.join() === xs.sort().join(); } ${on('@requires(«isSorted»)')}`,
    [
      `function startsHigh(xs: number[]) { xs.sort(); return xs[0]! > 0; } ${on('@requires((xs) => «startsHigh(xs)»)')}`,
      'changes xs, in `xs.sort()`',
    ],
    `const last = (xs: number[]) => xs.pop(); const ends = (it: { xs: number[] }) => last(it.xs) === 1;
      ${on('@requires((it) => «ends(it)»)', 'it: { xs: number[] }')}`,
    `const mark = (it: { seen?: boolean }) => (it.seen = true); ${on('@requires((it) => «mark(it)»)', 'it: { seen?: boolean }')}`,
    `const last = (xs: number[]) => xs.pop(); ${inBody('assert(«last(this.items)» === n);')}`,
    `export let id = 0; const next = () => ++id; const isFresh = () => next() > 0; ${on('@requires(() => «isFresh()»)')}`,
    `const last = (xs: number[]) => xs.pop(); ${on('@requires((xs) => last([...xs]) === last(xs.slice()))')}`,
    `const last = (xs: number[]) => xs.pop(); ${on('@requires.state((self) => last(self.copy) === 1)')}`,
    `function least(xs: number[]) { xs = [...xs]; return xs.sort()[0]; } ${on('@requires((xs) => least(xs) === 1)')}`,
    `function peek(xs: number[]) { const it = xs.pop()!; xs.push(it); return it; } ${on('@requires((xs) => peek(xs) > 0)')}`,
    `const later = (xs: number[]) => () => xs.pop(); ${on('@requires((xs) => !!later(xs))')}`,
    `export let count = 0; ${on('@requires(() => «++count» > 0)')}`,
    [
      inBody('assert(«this.items.pop()» === n);'),
      'assert the result',
      'const holds = this.items.pop() === n; assert(holds);',
    ],
    inBody('assert(«this.seen.delete(n)», "was seen");'),
    inBody('assert(«this.nextId()» > 0);'),
    inBody('assert(«n--» > 0); return n;'),
    inBody('assert(«xs.sort()»[0] === n); return xs;'),
    inBody('assert(«xs.pop()» === n);'),
    inBody('if (n) assert(«delete this.cache»);'),

    on('@requires((xs) => [...xs].sort()[0]! > 0)'),
    on('@requires((xs) => xs.slice().reverse().pop()! > 0)'),
    on('@requires((xs) => xs.map(Math.abs).sort().length > 0)'),
    on('@requires((xs) => { const copy = [...xs]; copy.sort(); copy[0] = 1; return copy.length > 0; })'),
    on('@requires((xs) => { let sum = 0; for (let i = 0; i < xs.length; i++) sum += xs[i]!; return sum > 0; })'),
    on('@requires((xs) => { const seen = new Set(); return xs.every((x) => !seen.has(x) && seen.add(x)); })'),
    on('@requires((xs) => { xs = [...xs]; xs.sort(); return true; })'),
    on('@requires((xs) => { let rest = xs; rest = rest.slice(); rest.pop(); return true; })'),
    on('@requires(([, ...rest]) => rest.sort().length > 0)'),
    on('@requires((...xs) => xs.sort().length > 0)', '...xs: number[]'),
    on('@requires((xs) => xs.reduce((all, x) => (all.push(x), all), [] as number[]).length > 0)'),
    on('@requires((xs) => !xs.values().next().done)'),
    on('@requires((o) => !!Object.assign({}, o))', 'o: object'),
    on('@requires((n) => { while (n > 1) n /= 2; return n === 1; })', 'n: number'),
    on('@requires.state((self) => self.copy.sort().length > 0)'),
    on('@requires.state(({ copy }) => copy.sort().length > 0)'),
    on('@requires.state((self) => !!self.total.add(self.total))'),
    on('@requires.state((self) => self.sum() + self.depth() > 0)'),
    on('@ensures.old((self) => [...self.items], (_, { old }) => old.pop() !== 0)'),
    on('@requires((xs) => xs.pop() !== 0, { always: true })'),
    on('@requires((x) => x.pop() !== 0)', 'x: any'),
    `let last = 0; ${on('@ensures((r) => { const grew = r.length > last; last = r.length; return grew; })')}`,
    `const ids = new Set<number>(); const isNew = (n: number) => !ids.has(n) && !!ids.add(n); ${on('@requires(isNew)', 'n: number')}`,
    inBody('assert([...this.items].sort()[0] === n);'),
    inBody('const copy = [...xs]; assert(copy.sort()[0] === n);'),
    inBody('let turns = 0; while (xs.pop()) assert(turns++ < 100);'),
    inBody('assert(this.seen.delete(n), { always: true });'),
    inBody('assert(Boolean(() => this.calls++));'),
    inClass('async f() { assert(await Promise.resolve(true)); }'),
  ]);
});

describe('mutable-old', () => {
  const on = (capture: string, check: string, body: string, parameters = '') => `export class A {
      items = [1]; byId = new Map<number, number>(); at = { x: 0, id: 1 }; name = ''; count = 0; due = new Date();
      get copy() { return [...this.items]; }
      append() { this.items.push(1); }
      @ensures.old(${capture}, (result, { self, old, args }) => ${check}) f(${parameters}): any { ${body} }
    }
    declare function isEqual(a: unknown, b: unknown): boolean;`;
  const grew = 'self.items.length === old.length + 1';

  testRule('mutable-old', [
    [on('(self) => «self.items»', grew, 'this.items.push(1);'), 'holds self.items itself', '(self) => [...self.items]'],
    [on('(self) => «self.byId»', '!old.has(1)', 'this.byId.set(1, 1);'), 'not a copy', 'new Map(self.byId)'],
    [on('(self) => «self»', 'self.count === old.count + 1', 'this.count++;'), 'not a copy', '({ count: self.count })'],
    on('(self) => «self.at»', 'self.at.x > old.x', 'this.at.x += 1;'),
    on('({ items }) => «items»', 'result === old.at(-1)', 'return this.items.pop();'),
    on('(self) => «self.items»', 'result === old[0]', 'this.append();'),
    on(
      '(self) => ({ items: «self.items», count: self.count })',
      'old.items.length < self.items.length',
      'this.append();',
    ),
    on('(_, xs) => «xs»', 'old.length === args[0].length + 1', 'xs.pop();', 'xs: number[]'),
    on('(self) => «self.items»', 'self.items.length === old.length', 'this.append(); throw new Error();').replace(
      '@ensures',
      '@ensures.onThrow',
    ),
    [on('(self) => «self.due»', 'self.due > old', 'this.due.setFullYear(3000);'), 'not a copy', 'new Date(self.due)'],
    [
      on('(self) => ({ «...self» })', 'self.items.length > old.items.length', 'this.append();'),
      'old.items is the object',
    ],
    on('(self) => ({ «...self» })', 'isEqual(self.items, old.items)', 'this.append();'),
    `class A { items = [1]; @ensures.onThrow.old((self) => «self.items», (_, { self, old }) => self.items.length === old.length) f() { this.items.pop(); } }`,
    on('(self) => ({ «...self» })', 'self.at.x > old.at.x', 'this.at.x++;'),
    on('(self) => «self.items»', 'result === old[0]', 'this.items.sort();'),
    // It could not see the change that it is there to rule out.
    on('(self) => «self.items»', 'isEqual(old, self.items)', ''),
    on('(self) => «self»', 'old.count === self.count', ''),

    on('(self) => self.items.length', 'self.items.length === old + 1', 'this.items.push(1);'),
    on('(self) => self.count', 'self.count === old + 1', 'this.count++;'),
    on('(self) => self.count', 'self.count.toFixed() !== old.toFixed()', 'this.count++;'),
    on('(self) => self.name', 'self.name.length === old.length', ''),
    on('(self) => [...self.items]', grew, 'this.items.push(1);'),
    on('(self) => self.items.slice()', grew, 'this.items.push(1);'),
    on('(self) => ({ ...self.at })', 'self.at.x > old.x', 'this.at.x++;'),
    on('(self) => self.copy', 'self.copy.length === old.length + 1', 'this.items.push(1);'),
    on('(self) => self.items', 'self.items === old', 'this.items.push(1);'),
    on('(self) => self.items', 'Object.is(self.items, old) && self.items.length > 0', 'this.items.push(1);'),
    on('(self) => self', 'result === old', 'this.count++; return this;'),
    on('(self) => self.items', grew, 'this.items = [...this.items, 1];'),
    on('(self) => self.items', grew, 'this.items = [...this.items]; this.items.push(1);'),
    on('(self) => self.at', 'result === old.id', 'this.at.x++;'),
    on('(self) => self.items', 'result === old.length', 'return this.items.length;'),
    on('(self) => self.items', 'result === old.length', 'this.items.sort();'),
    on('(self) => self.items', 'result < old.length', 'this.items[this.count] = 1;'),
    on('(self) => self.count', 'self.count > old', 'this.count++;'),
    on('(self) => self.due', 'self.due > old', 'this.due = new Date();'),
    on('(self) => ({ ...self })', 'self.count > old.count && self.items === old.items', 'this.count++; this.append();'),
    on('(self) => ({ ...self })', 'self.items.length > old.items.length', 'this.items = [...this.items, 1];'),
    on('(self) => ({ ...self, items: [...self.items] })', 'self.items.length > old.items.length', 'this.append();'),
    on('(self) => self.items[0]', 'result === old', 'return this.items.shift();'),
    `class Q { nodes = [{ value: 1, next: 0 }]; @ensures.old((self) => self.nodes[0]!, (r, { old }) => r === old.value) take() { this.nodes[0]!.next = 1; return this.nodes.shift()!.value; } }`,
    `class Q { nodes = [[1]]; @ensures.old((self) => self.nodes[0]!, (_, { self, old }) => self.nodes[0]!.length !== old.length) take() { this.nodes.shift(); } }`,
    `class Money { n = 0; add(n: number) { return new Money(); } }
     class A { total = new Money(); @ensures.old((self) => self.total, (r, { old }) => r.n > old.n) f() { return this.total.add(1); } }`,
  ]);
});
