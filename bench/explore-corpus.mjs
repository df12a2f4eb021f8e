// Usage: npm run build && node bench/explore-corpus.mjs [SEED]
// Counts the planted bugs of test/check/corpus that `explore` finds with its default runs and calls. It lists every
// public method and getter, and picks arbitraries by the parameter's type alone, so that none is fitted to a bug.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const require = createRequire(new URL('../package.json', import.meta.url));
const fc = require('fast-check');
const { ContractViolation } = require('ts-proviso');
const { explore } = require('ts-proviso/testing');

const ARBITRARIES = {
  // fast-check's own ranges.
  wide: { number: fc.integer(), string: fc.string() },
  // Small sets of values, as docs/testing.md advises.
  small: { number: fc.nat(100), string: fc.constantFrom('alice', 'bob', 'carol') },
};

const seed = Number(process.argv[2] ?? 1);
if (!Number.isInteger(seed)) throw new Error(`The seed must be an integer, and '${process.argv[2]}' is not.`);

const pathOf = (name) => fileURLToPath(new URL(`../test/check/corpus/${name}.ts`, import.meta.url));
const sourceOf = (name) => readFileSync(pathOf(name), 'utf8');

function load(source) {
  const exports = {};
  new Function('exports', 'require', ts.transpile(source, { target: 'ES2022', module: 'CommonJS' }))(exports, require);
  return exports;
}

const { BUGS } = load(sourceOf('bugs'));
const program = ts.createProgram(
  BUGS.map(({ name }) => pathOf(name)),
  { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();

/** The export that a file is named after. */
function subjectOf(name) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(name))));
  const subject = exported.find((symbol) => symbol.name.toLowerCase() === name.replaceAll('-', ''));
  if (!subject) throw new Error(`${name}.ts has no export that is named after it.`);
  return subject;
}

function arbitraryFor(type, arbitraries) {
  if (type.flags & ts.TypeFlags.Number) return arbitraries.number;
  if (type.flags & (ts.TypeFlags.String | ts.TypeFlags.TypeParameter)) return arbitraries.string;
  if (type.flags & ts.TypeFlags.Boolean) return fc.boolean();
  if (type.isUnion() && type.types.every((member) => member.isLiteral())) {
    return fc.constantFrom(...type.types.map(({ value }) => value));
  }
  throw new Error(`There is no arbitrary for the type ${checker.typeToString(type)}.`);
}

function isPublicCall({ flags, valueDeclaration }) {
  const isHidden = ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const isCall = flags & (ts.SymbolFlags.Method | ts.SymbolFlags.GetAccessor);
  return isCall && !isHidden && !ts.isPrivateIdentifier(valueDeclaration.name);
}

function optionsFor(subject, arbitraries) {
  const argumentsOf = (signature) =>
    signature?.parameters.map((parameter) => arbitraryFor(checker.getTypeOfSymbol(parameter), arbitraries)) ?? [];
  const callOf = (symbol) => argumentsOf(checker.getTypeOfSymbol(symbol).getCallSignatures()[0]);
  const [constructor] = checker.getTypeOfSymbol(subject).getConstructSignatures();
  if (!constructor) return { args: callOf(subject), seed };
  const members = constructor.getReturnType().getProperties().filter(isPublicCall);
  const calls = Object.fromEntries(members.map((member) => [member.name, callOf(member)]));
  return { construct: argumentsOf(constructor), calls, seed };
}

/** 'starved' is `explore`'s complaint that some member never ran, which says nothing of the code. */
async function outcomeOf(target, options) {
  try {
    await explore(target, options);
    return 'quiet';
  } catch (error) {
    if (error.cause instanceof ContractViolation) return 'alarm';
    if (/never got past its precondition|was never tried/.test(error.message)) return 'starved';
    throw error;
  }
}

console.log(`explore with seed ${seed}, on ${BUGS.length} pairs of twins`);
for (const [label, arbitraries] of Object.entries(ARBITRARIES)) {
  const results = [];
  for (const { name, mended, planted } of BUGS) {
    const subject = subjectOf(name);
    const run = (source) => outcomeOf(load(source)[subject.name], optionsFor(subject, arbitraries));
    const source = sourceOf(name);
    results.push({ name, buggy: await run(source.replace(mended, () => planted)), mended: await run(source) });
  }
  const report = (title, twin, outcome, { listed = true } = {}) => {
    const names = results.filter((result) => result[twin] === outcome).map(({ name }) => name);
    console.log(`  ${title}: ${names.length}${listed && names.length ? ` (${names.join(', ')})` : ''}`);
  };
  console.log(`\n${label} arbitraries`);
  report('Bugs found', 'buggy', 'alarm', { listed: false });
  report('Bugs missed in silence', 'buggy', 'quiet');
  report('Bugs missed, with a member that never ran', 'buggy', 'starved');
  report('Alarms on mended twins', 'mended', 'alarm');
  report('Mended twins with a member that never ran', 'mended', 'starved');
  if (results.some(({ mended }) => mended === 'alarm')) process.exitCode = 1;
}
