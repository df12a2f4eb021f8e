// Methods that reach a prototype by assignment or by copying.
import { contractsOf, invariant, InvariantViolation, requires, rule, validate } from 'ts-proviso';
import { positive } from 'ts-proviso/guards';
import { remarksIn, verdictOf, violationOf, warnings } from './support';

describe('a method that is assigned to the prototype', () => {
  function defineSplit(): any {
    @invariant((self) => self.left + self.right === 100)
    class Split {
      left = 100;
      right = 0;
      addLeft(n: number) {
        this.left += n;
      }
    }
    return Split;
  }
  const moves = {
    move(this: any) {
      this.addLeft(-1);
      this.addLeft(-1);
      this.right += 2;
    },
    spoil(this: any) {
      this.left = 0;
    },
  };

  test.each([0, 3])('after %d objects were made is checked like any other on the next', (count) => {
    const Split = defineSplit();
    for (let made = 0; made < count; made++) new Split().addLeft(0);
    Object.assign(Split.prototype, moves);
    const split = new Split();
    split.move();
    expect(split.right).toBe(2);
    expect(verdictOf(() => split.spoil())).toBe('invariant callee Split.spoil');
  });

  test('in place of another is checked too', () => {
    const Split = defineSplit();
    Split.prototype.addLeft = moves.spoil;
    expect(verdictOf(() => new Split().addLeft())).toBe('invariant callee Split.addLeft');
  });

  test('of a base class without contracts is checked too', () => {
    class Base {}
    @invariant((self) => self.left > 0)
    class Half extends Base {
      left = 1;
    }
    Object.assign(Base.prototype, moves);
    expect(verdictOf(() => (new Half() as any).spoil())).toBe('invariant callee Half.spoil');
  });

  test('and called with no warning of it raises no false alarm, but tells the fix', () => {
    const warned = warnings();
    const Split = defineSplit();
    const split = new Split();
    Object.assign(Split.prototype, moves);
    split.move();
    expect(warned).toEqual([expect.stringMatching(/Split\.move is running unchecked[^]*before it is first used/)]);
    split.move();
    expect(verdictOf(() => split.spoil())).toBe('invariant callee Split.spoil');
  });

  test('and breaks the object unseen is named by the next call', () => {
    const Split = defineSplit();
    const split = new Split();
    Object.assign(Split.prototype, { spoil: moves.spoil });
    split.spoil();
    expect(violationOf(() => split.addLeft(0)).message).toContain('Unchecked until now: Split.spoil.');
  });

  test('is left as it is if it is a constructor, has state, or cannot touch the object', () => {
    const Split = defineSplit();
    function Entry(this: any) {
      this.key = 1;
    }
    const counted = Object.assign(moves.spoil.bind({}), { count: 0 });
    const noop = () => {};
    Object.assign(Split.prototype, { Entry, counted, noop });
    const split = new Split();
    expect([split.Entry, split.counted, split.noop].map((kept) => [Entry, counted, noop].includes(kept))).not.toContain(
      false,
    );
  });

  test('is left as it is if it is a spy, or has been locked', () => {
    const Split = defineSplit();
    const spy = jest.spyOn(Split.prototype, 'addLeft');
    Object.defineProperty(Split.prototype, 'spoil', { value: moves.spoil });
    expect(new Split()).toMatchObject({ addLeft: spy, spoil: moves.spoil });
    expect(verdictOf(() => new Split().addLeft(1))).toBe('invariant callee Split.addLeft');
  });
});

describe('a class that is given copies of the methods of another', () => {
  @invariant((self) => self.count < 10)
  class Counted {
    @rule(positive) count = 1;
    @requires((by) => by !== 0) add(by: number) {
      this.count += by;
    }
    reset() {
      this.count = 1;
    }
  }
  @invariant((self) => self.name !== '')
  class Named {
    name = 'a';
    rename(name: string) {
      this.name = name;
    }
  }

  function mix(sources: any[], isCopied = (key: string) => key !== 'constructor', onClass: any = () => {}): any {
    @onClass
    class Mixed {
      count = 1;
      name = 'a';
      dip(this: any, back: number) {
        this.add(-5);
        this.add(back);
      }
    }
    for (const { prototype } of sources) {
      for (const key of Object.getOwnPropertyNames(prototype).filter(isCopied)) {
        Object.defineProperty(Mixed.prototype, key, Object.getOwnPropertyDescriptor(prototype, key)!);
      }
    }
    return Mixed;
  }

  test('has their invariants, and checks each clause once', () => {
    const Mixed = mix([Counted, Named]);
    expect(verdictOf(() => new Mixed().add(9))).toBe('invariant callee Counted.add');
    expect(verdictOf(() => new Mixed().add(-1))).toBe('invariant callee Counted.add');
    expect(verdictOf(() => new Mixed().add(0))).toBe('requires caller Counted.add');
    expect(verdictOf(() => new Mixed().rename(''))).toBe('invariant callee Named.rename');
    expect(Mixed.prototype.add).toBe(Counted.prototype.add);
    expect(contractsOf(Mixed).invariants.map(({ from }) => from)).toEqual(['Named', 'Counted', 'Counted']);
  });

  test('has their rules, before any call', () => {
    const mixed = Object.assign(new (mix([Counted]))(), { count: -4 });
    expect(validate(mixed)).toEqual([{ path: 'count', message: 'count must be positive' }]);
  });

  test('has its own methods checked, with no false alarm from the first', () => {
    warnings();
    const mixed = new (mix([Counted]))();
    mixed.dip(5);
    mixed.dip(5);
    expect(verdictOf(() => mixed.dip(1))).toBe('invariant callee Mixed.dip');
  });

  test('hands them down', () => {
    class Heir extends mix([Counted]) {}
    expect(() => new Heir().add(9)).toThrow(InvariantViolation);
  });

  test('changes nothing for the original', () => {
    new (mix([Counted, Named]))().reset();
    expect(contractsOf(Counted).invariants).toHaveLength(2);
    expect(remarksIn(violationOf(() => new Counted().add(9)).message)).toEqual(['Counted.add broke this contract.']);
  });

  test('is told the fix if it has only some, and is not held to the invariant', () => {
    const warned = warnings();
    const borrower = new (mix([Counted], (key) => key === 'add'))();
    borrower.add(20);
    borrower.add(20);
    expect(warned).toEqual([expect.stringMatching(/Mixed\.add comes from Counted.*Copy all of its methods/)]);
  });

  test('is not held to the invariant for having methods of the same names', () => {
    warnings();
    const Borrower = mix([Counted], (key) => key === 'add');
    Borrower.prototype.reset = () => {};
    expect(() => new Borrower().add(20)).not.toThrow();
  });

  test('is told where a failed invariant comes from', () => {
    const { message } = violationOf(() => new (mix([Named]))().rename(''));
    expect(message).toContain('Mixed has this invariant along with the methods of Named.');
  });

  test('does not get the rules of a class from which it borrows the one method that has a clause', () => {
    class Form {
      @rule(positive) size = 1;
      @requires(() => true) shared() {}
      own() {}
    }
    expect(validate(new (mix([Form], (key) => key === 'shared'))())).toEqual([]);
  });

  test('has all invariants under a class decorator, although `constructor` was copied too', () => {
    const warned = warnings();
    new Named().rename('b');
    const Mixed = mix(
      [Counted, Named],
      () => true,
      invariant((self: any) => self.name !== 'x'),
    );
    const mixed = new Mixed();
    expect(mixed.constructor).toBe(Named);
    mixed.dip(5);
    expect(verdictOf(() => new Mixed().add(9))).toBe('invariant callee Counted.add');
    for (const name of ['', 'x']) expect(() => new Mixed().rename(name)).toThrow(InvariantViolation);
    expect(validate(Object.assign(mixed, { count: 0 }))).toHaveLength(1);
    new Named().rename('x');
    expect(warned).toEqual([]);
  });

  test('is told the fix if `constructor` was copied, and it has no class decorator', () => {
    const warned = warnings();
    new (mix([Counted], () => true))().add(1);
    expect(warned).toEqual([expect.stringContaining('leave `constructor` out')]);
  });
});
