import fc from 'fast-check';
import { configure } from 'ts-proviso';
import { build, modes, strip, tools } from './harness';
import { programs } from './programs';

const numRuns = Number(process.env.PROGRAMS ?? 30);

const ways = [...tools, 'rewriter of a caching host'];

test.each(ways)('a program that the %s strips prints what its checked build does at the level that was kept', (tool) =>
  fc.assert(
    fc.asyncProperty(
      programs,
      fc.constantFrom(undefined, 'requires', 'ensures'),
      fc.constantFrom(...modes),
      async (files, keep, [, config]) => {
        const checked = await build(undefined, files, {}, config);
        const undo = configure({ level: (keep as any) ?? 'off' });
        const expected = checked.run().printed;
        undo();
        // Run with every level on, a clause that should have gone shows too.
        const stripped = await strip(tool, files, { keep }, config);
        expect(stripped.run().printed).toEqual(expected);
        expect(stripped.warnings.filter((warning) => !/stays woven|may lose it/.test(warning))).toEqual([]);
      },
    ),
    { seed: ways.indexOf(tool) + 1, numRuns },
  ),
);
