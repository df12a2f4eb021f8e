// A type says what an object has, and not what code stands behind it.
import { testVerdicts } from './verdicts';

const rates = (name: string, other: string, verdict = 'unproved') => `
  export class Rates { @ensures(positive) ${name}(): number { return 1; } }
  export function charge(rates: Rates): void {
    assert(rates.${name}() > 0); // ${verdict}
  }
  ${other}`;

const dial = (name: string, other: string, verdict = 'unproved', type = `interface Dial { ${name}: number }`) => `
  export ${type}
  export function turn(dial: Dial): void {
    dial.${name} = 200;
    assert(dial.${name} === 200); // ${verdict}
  }
  ${other}`;

testVerdicts({
  'a class with no double is followed': rates('plain', '', 'proved'),
  'a class that implements it': rates('net', 'export class Free implements Rates { net() { return 0; } }'),
  'a class that only looks like it': rates('gross', 'export class Free { gross() { return 0; } }'),
  'a literal': rates('daily', 'export const free = () => charge({ daily: () => 0 });'),
  'a private member rules out a double': rates('own', 'export const free = { own: () => 0 };', 'proved').replace(
    'Rates {',
    'Rates { private id = 0;',
  ),

  'a mixin that overrides': `
    export class Priced {
      unit(): number { return 1; }
      @ensures(positive) // unproved
      pair(): number { return this.unit() * 2; }
    }
    export const free = <T extends new (...args: any[]) => Priced>(Base: T) => class extends Base { override unit() { return 0; } };`,

  'a mixin that writes': `
    export class Stocked {
      stock = 0;
      @ensures(nonNegative) // unproved
      left(): number { return this.stock; }
    }
    export const selling = <T extends new (...args: any[]) => Stocked>(Base: T) => class extends Base { sell() { this.stock--; } };`,

  'a plain property is data': dial('angle', '', 'proved'),
  'a class with accessors': dial('volume', 'export class Capped { get volume() { return 11; } set volume(_) {} }'),
  'a literal with accessors': dial('heat', 'export const capped = { get heat() { return 11; }, set heat(_) {} };'),
  'accessors in place of a field': dial(
    'pitch',
    'export class Capped implements Dial { get pitch() { return 11; } set pitch(_) {} }',
    'unproved',
    'class Dial { pitch = 0 }',
  ),
  'accessors of an object that lacks the rest': dial(
    'tone',
    'export class Other { get tone() { return 11; } set tone(_) {} }',
    'proved',
    'interface Dial { tone: number; label: string }',
  ),
  'accessors whose subclass has the rest': dial(
    'bass',
    `class Base { get bass() { return 11; } set bass(_) {} }
    export class Whole extends Base { title = ''; }`,
    'unproved',
    'interface Dial { bass: number; title: string }',
  ),

  'a getter in a callback': `
    export class Tickets { #next = 0; get ticket() { return this.#next++; } }
    export function draw(machine: { ticket: number }): void {
      const [first, second] = [0, 1].map(() => machine.ticket);
      assert(Object.is(first, second)); // unproved
    }`,

  'a subclass of Set': `
    export class Bounded extends Set<string> { override add(key: string) { return this.size < 1 ? super.add(key) : this; } }
    export function put(keys: Set<string>, counts: Map<string, number>): void {
      counts.set('a', 1);
      assert(counts.has('a')); // proved
      keys.add('a');
      assert(keys.has('a')); // unproved
    }`,
});
