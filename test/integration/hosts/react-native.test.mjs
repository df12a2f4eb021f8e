// Metro bundles with the Babel configs that the docs show, and Hermes runs the bundle.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Starter } from './starter.mjs';

const starter = new Starter('react-native');
const hermes = `node_modules/hermes-engine-cli/${process.platform === 'darwin' ? 'osx' : 'linux64'}-bin/hermes -w`;
const skip = process.platform === 'linux' && process.arch !== 'x64' && 'Hermes has no build for this processor.';

const OUTCOMES = {
  'refused call': 'threw PreconditionViolation',
  'faulty call': 'threw InvariantViolation',
  'refused secret': 'threw PreconditionViolation',
  'refused async call': 'rejected with PreconditionViolation',
  'refused async function': 'rejected with PreconditionViolation',
  'sound async call': 'gave 5',
  'faulty async call': 'rejected with InvariantViolation',
  'sound inherited call': 'gave undefined',
  'faulty inherited call': 'rejected with InvariantViolation',
  'sound async result': 'gave 1',
  'faulty async result': 'rejected with PostconditionViolation',
  'sound promised result': 'gave 1',
  'faulty promised result': 'rejected with PostconditionViolation',
  'sound promise': 'gave 5',
  'faulty promise': 'gave -5, with a warning',
  'same promise': 'gave true',
  'sound generator': 'gave 5',
  'faulty generator': 'rejected with InvariantViolation',
};

// The newest Hermes with a command of its own has no classes, so it needs each preset's profile for older engines.
const HOSTS = {
  expo: { preset: 'babel-preset-expo', profile: 'hermes-v0' },
  'react-native': { preset: 'module:@react-native/babel-preset', profile: 'default' },
};

function configure(host, presetOptions) {
  const { preset } = HOSTS[host];
  starter.reset();
  starter.write({ 'babel.config.js': starter.read(`${host}.babel.config.js`) });
  starter.edit('babel.config.js', `'${preset}'`, JSON.stringify([preset, presetOptions]));
}

function reportFrom(engine, flags = '--dev --no-minify') {
  starter.run(`metro build src/main.ts --out bundle.js --platform ios ${flags}`);
  return JSON.parse(starter.run(`${engine} bundle.js`));
}

function assertRight({ outcomes, messages }) {
  assert.deepEqual(outcomes, OUTCOMES);
  assert.match(messages['refused call'], /^Account\.withdraw requires amount > 0\n {2}amount = -1\n/);
  assert.match(messages['refused secret'], /password = \[redacted\]/);
}

for (const [host, { profile }] of Object.entries(HOSTS)) {
  describe(host, () => {
    test('on Hermes, with legacy decorators', { skip }, () => {
      configure(host, { unstable_transformProfile: profile });
      assertRight(reportFrom(hermes));
    });

    test('on Hermes, with standard decorators, in a minified release', { skip }, () => {
      configure(host, {
        unstable_transformProfile: profile,
        ...(host === 'expo' && { decorators: { version: '2023-11' } }),
      });
      if (host !== 'expo')
        starter.edit('babel.config.js', "'legacy' }]", "'2023-11' }], '@babel/plugin-transform-class-static-block'");
      const { outcomes, messages } = reportFrom(hermes, '--no-dev --minify');
      assert.deepEqual(outcomes, OUTCOMES);
      assert.match(messages['refused call'], /^Account\.withdraw requires amount > 0\n/);
    });

    test("for today's Hermes, on Node with its functions' text taken away", () => {
      configure(host, { unstable_transformProfile: 'hermes-stable' });
      assertRight(reportFrom('node --require ./no-source.js'));
    });
  });
}

test('without the plugin, what a call returns decides', { skip }, () => {
  configure('expo', { unstable_transformProfile: HOSTS.expo.profile });
  starter.edit('babel.config.js', "'ts-proviso/babel'", '');
  assert.deepEqual(reportFrom(hermes).outcomes, {
    ...OUTCOMES,
    'refused async call': 'threw PreconditionViolation',
    'refused async function': 'threw PreconditionViolation',
    'faulty promise': 'rejected with InvariantViolation',
    'same promise': 'gave false',
  });
});

test("where functions have their text, Babel's lowered classes need no plugin", () => {
  configure('expo', { unstable_transformProfile: HOSTS.expo.profile });
  starter.edit('babel.config.js', "'ts-proviso/babel'", '');
  assert.deepEqual(reportFrom('node').outcomes, OUTCOMES);
});
