import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { node, project, tool, writeFiles } from '../support.mjs';

// Outside the project, since fast-check resolves from anywhere inside it.
const cwd = fs.mkdtempSync(join(tmpdir(), 'proviso-bare-'));
after(() => fs.rmSync(cwd, { recursive: true }));

const installed = join(project, 'node_modules', 'ts-proviso');
const reflectMetadata = dirname(createRequire(join(installed, 'package.json')).resolve('reflect-metadata'));
fs.cpSync(installed, join(cwd, 'node_modules', 'ts-proviso'), { recursive: true });
fs.cpSync(reflectMetadata, join(cwd, 'node_modules', 'reflect-metadata'), { recursive: true });

const program = `
import { requires } from 'ts-proviso';
import { notNull } from 'ts-proviso/guards';
import { assertRefusesNull, explore } from 'ts-proviso/testing';

@requires.args([notNull])
class Mailer {
  constructor(readonly host = 'localhost') {}
}
assertRefusesNull(Mailer, ['localhost']);
explore(Mailer, { calls: {} }).catch((error) => console.log(error.message));
`;

test('the types and assertRefusesNull need no fast-check, and explore says how to install it', () => {
  writeFiles(cwd, {
    'main.mts': program,
    'main.cts': program,
    'tsconfig.json': {
      compilerOptions: { target: 'ES2022', module: 'NodeNext', strict: true, skipLibCheck: false },
      files: ['main.mts', 'main.cts'],
    },
  });
  node([tool('typescript/bin/tsc')], { cwd });
  for (const file of ['main.mjs', 'main.cjs']) {
    assert.match(node([file], { cwd }), /^explore could not load fast-check\..*npm install --save-dev fast-check\n$/);
  }
});
