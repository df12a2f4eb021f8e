import { isDeepStrictEqual } from 'node:util';
import { requires } from 'ts-proviso';
import { violationOf } from './support';

const areSame = (a: unknown, b: unknown) => isDeepStrictEqual(a, b) && Date.now() < 0;

class Sync {
  @requires((mine, theirs) => areSame(mine, theirs)) confirm(_mine: unknown, _theirs: unknown) {}
}
const refusal = (mine: unknown, theirs: unknown) => violationOf(() => new Sync().confirm(mine, theirs));
const remarksOn = (mine: unknown, theirs: unknown) =>
  refusal(mine, theirs)
    .message.split('\n')
    .slice(3, -1)
    .map((it) => it.trim());

const deep = (it: unknown) => ({ a: { b: { c: it } } });
const LONG = 'x'.repeat(90);
class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
function ring(n: number) {
  const link = { next: {}, rest: deep(n) };
  return (link.next = link);
}

test.each<[string, (n: number) => unknown, string]>([
  ['deep down', (n) => deep({ floor: n }), 'first differ at .a.b.c.floor: 1 against 2'],
  ['late in a list', (n) => [...Array(9).fill(0), { qty: n }], 'first differ at [9].qty: 1 against 2'],
  ['in a key', (n) => deep({ [`k${n}`]: 0 }), 'first differ at .a.b.c.k1: 0 against nothing'],
  ['in a Map', (n) => deep(new Map([['tea', n]])), 'first differ at .a.b.c.tea: 1 against 2'],
  ['in a Set', (n) => deep(new Set([n])), 'first differ at .a.b.c[0]: 1 against 2'],
  ['in a pattern', (n) => deep([RegExp(`a{${n}}`)]), 'first differ at .a.b.c[0]: /a{1}/ against /a{2}/'],
  ['in an error', (n) => deep(new Error(`no ${n}`)), 'first differ at .a.b.c.message: "no 1" against "no 2"'],
  ['in bytes', (n) => new Uint8Array(20).fill(n, 19), 'first differ at index 19: 1 against 2'],
  ['past a cycle', ring, 'first differ at .rest.a.b.c: 1 against 2'],
  [
    'late in a text',
    (n) => ({ note: LONG + n }),
    'first differ at .note, index 90: …"xxxxxxxxxxxx1" against …"xxxxxxxxxxxx2"',
  ],
  ['very late in a text', (n) => LONG.repeat(100) + n, 'first differ at index 9000'],
  [
    'in a secret',
    (n) => ({ credentials: { [`id${n}`]: n } }),
    'first differ at .credentials: [redacted] against [redacted]',
  ],
  ['in a credential', (n) => `${LONG} token=hunter${n}`, 'differ in what is not shown'],
  ['in a private field', (n) => new Money(n), 'are two objects, which may differ in what cannot be read'],
])('two values that print alike are told apart %s', (_, make, remark) => {
  expect(remarksOn(make(1), make(2))).toEqual([`mine and theirs ${remark}.`]);
});

test('nothing is said of values that are equal, or that print differently', () => {
  expect([remarksOn(deep({ n: 1 }), deep({ n: 1 })), remarksOn({ n: 1 }, { n: 2 })]).toEqual([[], []]);
});

test.each([
  [new URL('https://ops:pw@example.com/a?b=1'), 'URL "https://[redacted]@example.com/a?b=1"'],
  [new URLSearchParams({ page: '2' }), 'URLSearchParams "?page=2"'],
  [new Headers({ accept: 'text/html', cookie: 'a=b' }), 'Headers { "accept": "text/html", "cookie": [redacted] }'],
])('a built-in with no properties of its own shows what it holds: %#', (value, shown) => {
  expect(refusal(value, 0).values.mine).toBe(shown);
});
