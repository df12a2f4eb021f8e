import assert from 'node:assert/strict';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { attempt, node, project, tool } from '../support.mjs';
import { describeCases } from './cases.mjs';

describe('the Nest sample', () => {
  const cwd = join(project, 'samples/nest');
  const start = (env) => attempt(process.execPath, ['dist/main.js'], { cwd, env });
  const refused = (condition) => `400 {"message":"count must ${condition}","error":"Bad Request","statusCode":400}`;
  const clientAnswers = [
    'POST /seats/book {"count":2} -> 201 {"free":8}',
    `POST /seats/book {"count":40} -> ${refused('be between 1 and 6')}`,
    `POST /seats/book {"count":"two"} -> ${refused('be an integer')}`,
  ];
  before(() => node([tool('typescript/bin/tsc')], { cwd }));

  test("answers 400 for the client's fault, and 500 for its own, which it logs", () => {
    const { status, stdout, stderr } = start();
    assert.equal(status, 0, stderr);
    assert.deepEqual(stdout.trim().split('\n'), [
      ...clientAnswers,
      'POST /seats/release {"count":5} -> 500 {"statusCode":500,"message":"Internal server error"}',
    ]);
    assert.match(stderr, /SeatsService\.release requires count <= self\.booked\s+count += 5\s+self\.booked = 2/);
    assert.doesNotMatch(stderr, /SeatsController\.book/);
  });

  const unchecked = [...clientAnswers, 'POST /seats/release {"count":5} -> 201 {"free":13}', ''].join('\n');

  test('still refuses bad requests with checks switched off', () => {
    assert.equal(start({ PROVISO_LEVEL: 'off' }).stdout, unchecked);
  });

  test('still refuses bad requests when stripped', () => {
    node([join(project, 'node_modules/.bin/proviso'), 'build', '--strip'], { cwd });
    assert.equal(start().stdout, unchecked);
  });
});

describeCases('nest', 'legacy');
