// Base classes that look at a method to see whether a subclass overrides it.
import { createReadStream, ReadStream } from 'node:fs';
import { Readable, Transform } from 'node:stream';
import { invariant, InvariantViolation } from 'ts-proviso';
import { use } from './support';

describe.each(['all', 'off'] as const)('at level %s', (level) => {
  beforeEach(() => use({ level }));

  test('a Transform flushes once', async () => {
    @invariant(() => true)
    class Shout extends Transform {
      override _transform(chunk: Buffer, _: string, done: any) {
        done(null, chunk);
      }
      override _flush(done: any) {
        done(null, '!');
      }
    }
    expect((await Readable.from(['a', 'b']).pipe(new Shout()).toArray()).join('')).toBe('ab!');
  });

  test('a file stream opens its file', async () => {
    @invariant(() => true)
    class Source extends (ReadStream as any) {}
    const [checked, plain] = [new (Source as any)(__filename), createReadStream(__filename)];
    expect((await checked.toArray()).join('')).toBe((await plain.toArray()).join(''));
  });
});

describe('a base class sees no override where there is none', () => {
  const overridesIn = (view: View) => view._onIdle !== View.prototype._onIdle;
  class View {
    size = 1;
    render() {
      return this.size;
    }
    layout() {
      return this.size;
    }
    paint() {
      return this.size;
    }
    measure() {
      return this.size;
    }
    onShow() {}
    _onIdle() {}
    _shrink() {
      this.size--;
    }
    grow(by: number) {
      this.size += by;
    }
    overrides() {
      // eslint-disable-next-line @typescript-eslint/no-this-alias
      const view = this;
      // This is no comparison: this.grow !== View.prototype.grow
      const hasGrow = typeof this.grow === 'function' && this.grow !== undefined;
      return [
        !hasGrow,
        this.render !== View.prototype.render,
        defaultLayout != this.layout,
        view.paint !== defaultPaint,
        ...(['onShow'] as const).map((hook) => this[hook] !== View.prototype[hook]),
        overridesIn(this),
        !Object.is(this.measure, View.prototype['measure']),
      ];
    }
  }
  const { layout: defaultLayout, paint: defaultPaint } = View.prototype;

  @invariant((self) => self.size > 0)
  class Panel extends View {}

  test('however it compares', () => {
    expect(new Panel().overrides()).toEqual(Array(7).fill(false));
  });

  test('and sees one where there is', () => {
    @invariant(() => true)
    class Dialog extends Panel {
      override render() {
        return 2;
      }
    }
    expect(new Dialog().overrides()).toEqual([false, true, ...Array(5).fill(false)]);
  });

  test('while its other methods are checked', () => {
    expect(() => new Panel().grow(-1)).toThrow(InvariantViolation);
    expect(() => new Panel()._shrink()).toThrow(InvariantViolation);
  });
});
