import { strip, tools } from './harness';

describe.each(tools)('with the %s', (tool) => {
  test.each(['es2017', 'es2021', 'es2022'])(
    'a stripped class keeps `this` and `super` in its statics, for %s',
    async (target) => {
      const source = `import { contracted } from 'ts-proviso';
      class Base { static label() { return 'base'; } }
      @contracted export class Till extends Base {
        static one = 2; static double = this.one * 2; static tag = super.label();
        static { this.one = 1; }
        static #count = 3;
        static count() { return Till.#count; }
      }`;
      const { Till } = (await strip(tool, source, {}, { target })).run();
      expect([Till.one, Till.double, Till.tag, Till.count(), Till.name]).toEqual([1, 4, 'base', 3, 'Till']);
    },
  );
});
