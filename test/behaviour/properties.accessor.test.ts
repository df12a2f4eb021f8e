import {
  contracted,
  contractsOf,
  ensures,
  invariant,
  late,
  once,
  requires,
  rule,
  unchecked,
  validate,
} from 'ts-proviso';
import { nullChecked } from 'ts-proviso/emitted';
import { notBlank } from 'ts-proviso/guards';
import { observe, use, verdictOf, violationOf } from './support';

describe('an accessor', () => {
  class Oven {
    @requires((heat) => heat <= 250)
    @ensures((heat) => heat >= 0)
    accessor heat = 300;

    @requires((count) => count > 0)
    static accessor racks = 1;
  }

  test('`requires` guards the write, and the initial value is not one', () => {
    const oven = new Oven();
    expect(verdictOf(() => (oven.heat = 251))).toBe('requires caller Oven.heat');
    expect(oven.heat).toBe(300);
  });

  test('`ensures` guards the read', () => {
    const oven = new Oven();
    oven.heat = -1;
    expect(verdictOf(() => oven.heat)).toBe('ensures callee Oven.heat');
  });

  test('may be static', () => {
    Oven.racks = 2;
    expect(verdictOf(() => (Oven.racks = 0))).toBe('requires caller Oven.racks');
    expect(Oven.racks).toBe(2);
  });

  test('an override inherits both', () => {
    @contracted
    class Grill extends Oven {
      override accessor heat = -1;
    }
    expect(verdictOf(() => new Grill().heat)).toBe('ensures callee Grill.heat');
    expect(verdictOf(() => (new Grill().heat = 251))).toBe('requires caller Grill.heat');
  });

  test('a write, decorated or not, is a call for the invariant and the rules', () => {
    @invariant((self) => self.low <= self.high)
    class Band {
      accessor low = 0;
      @invariant((self) => self.high < 10) accessor high = 1;
      @rule(notBlank) accessor label = 'band';
    }
    expect(verdictOf(() => (new Band().low = 2))).toBe('invariant callee Band.low');
    expect(verdictOf(() => (new Band().high = 10))).toBe('invariant callee Band.high');
    expect(violationOf(() => (new Band().label = ' ')).condition).toBe('label must not be blank');
  });

  test('`nullChecked` guards its write and its read', () => {
    class Tag {
      @nullChecked(['text'], true) accessor text: any = null;
    }
    expect(verdictOf(() => new Tag().text)).toBe('ensures callee Tag.text');
    expect(violationOf(() => (new Tag().text = undefined)).condition).toBe('text must not be null');
  });
});

test('an object can be frozen against further change', () => {
  const unlocked = (self: Options) => !self.isLocked;
  class Options {
    isLocked = false;
    @requires.state(unlocked, 'the options are locked') accessor retries = 0;
    @requires.state(unlocked) lock() {
      this.isLocked = true;
    }
  }
  const options = new Options();
  options.retries = 3;
  options.lock();
  expect(() => (options.retries = 4)).toThrow('the options are locked');
  expect(options.retries).toBe(3);
});

describe('@late and @once', () => {
  class Job {
    @late accessor logger: any;
    @once accessor id: any;
    @once accessor kind = 'batch';
    @late @once @requires((port) => port > 0) accessor port: any;
    @late static accessor registry: any;
  }

  test('a read before assignment names the property', () => {
    const violation = violationOf(() => new Job().logger);
    expect(violation).toMatchObject({ kind: 'requires', blame: 'caller', target: 'Job.logger' });
    expect(violation.condition).toBe('logger must be assigned before it is read');
    expect(verdictOf(() => Job.registry)).toBe('requires caller Job.registry');
  });

  test.each([0, null, undefined])('assigning %p counts, for that object alone', (value) => {
    const job = Object.assign(new Job(), { logger: value, id: value });
    expect(job.logger).toBe(value);
    expect(violationOf(() => (job.id = 1)).condition).toBe('id must be assigned only once');
    expect(job.id).toBe(value);
    expect(verdictOf(() => new Job().logger)).toBe('requires caller Job.logger');
    expect(Object.assign(new Job(), { id: 1 }).id).toBe(1);
  });

  test('an initial value counts as assigned, unless it is undefined', () => {
    expect(verdictOf(() => (new Job().kind = 'batch'))).toBe('requires caller Job.kind');
    expect(new Job().id).toBeUndefined();
  });

  test('they stack, and a refused write is no assignment', () => {
    const job = new Job();
    expect(violationOf(() => (job.port = 0)).values).toEqual({ port: '0' });
    expect(() => job.port).toThrow('assigned before');
    job.port = 80;
    expect(() => (job.port = 81)).toThrow('only once');
    expect(job.port).toBe(80);
  });

  test('they follow the settings, and remember what was assigned meanwhile', () => {
    const job = new Job();
    unchecked(() => (job.id = undefined));
    use({ level: 'off' });
    expect(job.logger).toBeUndefined();
    use({ level: 'requires' });
    const seen = observe();
    job.id = 2;
    expect([job.id, job.logger]).toEqual([2, undefined]);
    expect(seen.map(({ target }) => target)).toEqual(['Job.id', 'Job.logger']);
  });

  test('a rule reads a late property that is not yet assigned', () => {
    class Form {
      @rule(notBlank) @late accessor title: any;
    }
    expect(validate(new Form())).toEqual([{ path: 'title', message: 'title must not be blank' }]);
  });

  test('`contractsOf` lists them as binding', () => {
    const port = contractsOf(Job).members.filter(({ name }) => name === 'port');
    expect(Object.fromEntries(port.map(({ kind, binding }) => [kind, binding.map(({ form }) => form)]))).toEqual({
      get: ['late'],
      set: ['once'],
    });
  });
});
