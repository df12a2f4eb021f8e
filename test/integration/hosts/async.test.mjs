// Pending calls among real locks, servers, fake clocks and zone.js.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import esbuild from 'esbuild';
import { nodeBinary } from '../support.mjs';
import { Starter } from './starter.mjs';

const starter = new Starter('async');
const deno = `node_modules/@deno/linux-${process.arch}-glibc/deno`;

for (const mode of ['standard', 'legacy']) {
  describe(`with ${mode} decorators`, () => {
    function build(name, target = 'es2022') {
      esbuild.buildSync({
        entryPoints: [join(starter.cwd, `src/${name}.ts`)],
        outfile: join(starter.cwd, 'main.cjs'),
        tsconfigRaw: { compilerOptions: { experimentalDecorators: mode === 'legacy' } },
        external: ['ts-proviso', 'zone.js', '@sinonjs/fake-timers'],
        bundle: true,
        platform: 'node',
        target,
      });
    }
    function assertPrints(lines, argument = '') {
      for (const major of [20, 24]) {
        const output = starter.run(`${nodeBinary(major)} --no-warnings main.cjs ${argument}`);
        assert.deepEqual(output.trim().split('\n'), lines, `Node ${major}`);
      }
    }

    test('correct methods under a lock raise and print nothing', () => {
      build('locks');
      assertPrints(['6', '6', '6']);
    });

    test('a request under a method that never ends gets one warning', () => {
      build('server');
      const warning = 'ts-proviso: InvariantViolation: Shop.sell keeps the invariant self.stock >= 0';
      const end = ['sold -2', 'sold -3', 'at shutdown: InvariantViolation'];
      assertPrints(['sold 0', warning, 'sold -1', ...end]);
      assertPrints(['sold 0', 'sold -1', warning, ...end], 'awaiting');
    });

    test('fake clocks see no timer', () => {
      build('clocks');
      assertPrints(['0 timers, now 0'], 'sinon');
      assertPrints(['now 10'], 'node');
    });

    test("nor does Deno's sanitizer", () => {
      build('sanitized');
      assert.match(starter.run(`${deno} test --allow-read main.cjs`, { NO_COLOR: '1' }), /2 passed \| 0 failed/);
    });

    // Angular compiles async functions away, as zone.js cannot follow them.
    for (const target of ['es2022', 'es2016']) {
      test(`zone.js's promises are awaited, for ${target}`, () => {
        build('zone', target);
        assertPrints(['1', 'PostconditionViolation', '1', 'warned of Tank.refill', '-2', '2']);
      });
    }
  });
}
