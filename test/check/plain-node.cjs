// Runs programs on the built library, with no test runner around them. Reads jobs as JSON, and prints their violations.
const { readFileSync } = require('node:fs');
const { join, posix } = require('node:path');

const dist = join(__dirname, '../../dist');
const { configure } = require(join(dist, 'index.cjs'));

function loaderOf(modules) {
  const loaded = new Map();
  const load = (name) => {
    if (!loaded.has(name)) {
      loaded.set(name, {});
      const requireHere = (specifier) => {
        if (specifier.startsWith('.')) return load(`${posix.join(posix.dirname(name), specifier)}.ts`);
        const [, entry = 'index'] = specifier.split('/');
        return require(specifier.startsWith('ts-proviso') ? join(dist, `${entry}.cjs`) : specifier);
      };
      new Function('exports', 'require', modules[name])(loaded.get(name), requireHere);
    }
    return loaded.get(name);
  };
  return load;
}

async function run({ modules, main }) {
  const violations = [];
  const onViolation = ({ kind, target, blame, message }) => violations.push({ kind, target, blame, message });
  const restore = configure({ onViolation });
  const saved = [Math, Date, performance, Array.prototype, Map.prototype, Set.prototype].map((it) => [
    it,
    Object.getOwnPropertyDescriptors(it),
  ]);
  const RealDate = Date;
  let error;
  try {
    await loaderOf(modules)(main).run();
    await new Promise(setImmediate);
  } catch (thrown) {
    error = String(thrown);
  }
  globalThis.Date = RealDate;
  delete performance.now;
  for (const [object, descriptors] of saved) Object.defineProperties(object, descriptors);
  restore();
  return { violations, error };
}

async function main() {
  const results = [];
  const print = process.stdout.write.bind(process.stdout);
  console.log = console.warn = () => {};
  for (const job of JSON.parse(readFileSync(0, 'utf8'))) results.push(await run(job));
  print(JSON.stringify(results), () => process.exit());
}

process.on('unhandledRejection', () => {}).on('uncaughtException', () => {});
main();
