// Claims that a careless checker would refute, with a program that no one could write or that skips a module's set-up.
import { testVerdicts } from './verdicts';

const table = (setUp: string, verdict = 'unknown') => `
  const sizes: number[] = [];
  ${setUp}
  export function first(): void {
    assert(sizes.length > 0); // ${verdict}
  }`;

testVerdicts({
  'a table that nothing fills': table('console.log(sizes, sizes.length, sizes.includes(1));', 'refuted'),
  'a table that only a function which is not called fills': table(
    'export const load = () => sizes.push(1);',
    'refuted',
  ),
  'a table that a statement fills': table('sizes.push(1);'),
  'a table that a function fills': table('function load() { sizes.push(1); } const init = () => load(); init();'),
  'a table that a callback fills': table('[1, 2].forEach((it) => sizes.push(it));'),
  'a table that is passed on': table('const fill = (list: number[]) => list.push(1); fill(sizes);'),
  'a table that is filled under another name': table('const alias = sizes; alias.push(1);'),
  'a table that a decorator fills': table(
    'const listed = (..._: unknown[]) => void sizes.push(1); @listed class Plugin {}',
  ),
  'a table that Object.assign fills': table('Object.assign(sizes, [1]);'),

  'a variable that a function sets': `
    let isReady = false;
    function init() { isReady = true; }
    init();
    export function use(): void {
      assert(isReady); // unknown
    }`,

  'a class that sets itself up': `
    class Registry { static names: string[] = []; static load() { this.names.push('a'); } }
    Registry.load();
    export function use(): void {
      assert(Registry.names.length > 0); // unknown
    }`,

  'chance and the clock are inputs': `
    export class Dice {
      @ensures(between(1, 6)) // refuted: Math.random = () => 0; const dice = new Dice(); dice.roll();
      roll(): number { return Math.round(Math.random() * 6); }
    }
    export function age(): void {
      assert(Date.now() > 5000); // refuted: Date.now = () =>
    }
    export function year(): void {
      assert(new Date().getUTCFullYear() > 2100); // refuted: globalThis.Date =
    }
    const START = Date.now();
    export function start(): void {
      assert(START < 0); // unknown
    }`,

  'a timer does not keep a replay waiting': `
    declare function setTimeout(run: (value: unknown) => void, delay: number): unknown;
    export async function nap(): Promise<void> {
      await new Promise((wake) => setTimeout(wake, 1e7));
      assert(false); // refuted: await nap();
    }`,

  'a parameter that nothing can be': `
    export function unreachable(value: never): void {
      assert(false); // unknown
    }`,

  tuples: `
    export function pair(it: [number, string]): void {
      assert(it.length === 2); // unknown
      assert(it[1] !== ''); // refuted: pair([0, '']);
    }
    export function head(it: [number, ...number[]]): void {
      assert(it.length > 0); // unknown
    }
    export function spread(...it: [number, number]): void {
      assert(it.length === 2); // unknown
    }`,

  'types that allow only some values of their kind': `
    export function route(path: \`/\${string}\`): void {
      assert(path.length > 0); // unknown
    }
    export function pay(cents: number & { brand: 'positive' }): void {
      assert(cents > 0); // unknown
    }
    export function count(total: bigint): void {
      assert(typeof total === 'bigint'); // unknown
    }
    export function pick<T extends { id: number }, K extends keyof T>(owner: T, key: K): void {
      assert(key in owner); // unknown
    }
    export function measure(it: { length: number }): void {
      assert(it.length !== undefined); // proved
    }`,

  overloads: `
    export function at(x: number, y: number): void;
    export function at(x: string): void;
    export function at(x: number | string, y?: number): void {
      assert(typeof x === 'string' || y !== undefined); // unknown
    }
    export class Plane {
      at(x: number, y: number): void;
      at(x: string): void;
      at(x: number | string, y?: number): void {
        assert(typeof x === 'string' || y !== undefined); // unknown
      }
    }`,

  'a name that the file uses': `
    @invariant((self) => self.cents >= 0)
    export class Purse {
      cents = 0;
      take(): void { this.cents--; } // refuted: const purse2 = new Purse();
    }
    export const purse = new Purse();`,
});
