// The weaver is the definition: the model's hierarchies must do the same in a release, inlined or not.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { type ClassSpec, type ClauseSpec, METHODS, type Scenario, scenarios } from '../../behaviour/model/scenario';
import { Woven } from '../../behaviour/model/woven';
import { withoutStacks } from '../../behaviour/support';
import { strip, tools } from '../harness';

withoutStacks();

const PROGRAMS = Number(process.env.PROGRAMS ?? 40);

function clauseText({ id, form, refuses, always, throws }: ClauseSpec) {
  const holds = (input: string) => `world.holds('${id}', [${refuses}], ${throws}, ${input})`;
  const isEven = Number(id.slice(1)) % 2 === 0;
  const predicates = {
    // Half of these are of operators alone, which are inlined in another way.
    requires: `(n) => ${isEven && !throws ? ['true', ...refuses.map((it) => `n !== ${it}`)].join(' && ') : holds('n')}`,
    'requires.state': `(self, n) => ${holds('self.state + n')}`,
    ensures: `(result) => ${holds('result')}`,
    'ensures.old': `(self) => self.state, (result, { old }) => ${holds('old + result')}`,
    'ensures.onThrow': `(_, { self }) => ${holds('self.state')}`,
    'ensures.onThrow.old': `(self) => self.state, (_, { self, old }) => ${holds('old + 2 * self.state')}`,
    'ensures.yields': `(value) => ${holds('value')}`,
    invariant: `(self) => ${holds('self.state')}`,
  };
  return `${form}(${predicates[form]}, { message: '${id}', always: ${always} })`;
}

const decorators = (clauses: ClauseSpec[]) => clauses.map((clause) => `@${clauseText(clause)}\n`).join('');

function classText(spec: ClassSpec, { classes }: Scenario) {
  const host = `world.specs[${classes.indexOf(spec)}]`;
  const run = (call: string) => `world.bodies.run(${host}, this, ${call})`;
  const goOn = `world.bodies.goOn(${host}, this, call);`;
  const members = {
    first: `first(n, call) { return ${run('call')}; }`,
    second: `second(n, { ...call }) { return ${run('call')}; }`,
    later: `async later(n, call) { ${run('call')}; await world.bodies.pause(); ${goOn} return call.result; }`,
    knob: `set knob(n) { ${run('world.bodies.assignment()')}; }`,
    steps: `*steps(n, call) { yield ${run('call')}; ${goOn} }`,
  };
  const promised = Object.entries(spec.promised ?? {}).map(([key, clauses]) => `${key}: [${clauses.map(clauseText)}]`);
  // An undecorated class in a mixin is one that the build cannot see to be an heir.
  const isPlain =
    !spec.marker &&
    !spec.promised &&
    [spec.invariants, spec.memberInvariants, ...Object.values(spec.methods)].flat().length === 0;
  const [opening, closing] = isPlain
    ? ['export const Link = ((Base) => class Link', ')(Base)']
    : ['export class Link', ''];
  return `import { contracted, ensures, interfaceContract, invariant, obeys, requires } from 'ts-proviso';
    import { world } from './world';
    import { Link as Base } from './${spec.parent ? `link${classes.indexOf(spec.parent)}` : 'root'}';
    ${spec.promised ? `@obeys(interfaceContract('Promised', { ${promised} }))` : ''}
    ${decorators(spec.invariants)}
    ${spec.marker ? `@contracted${spec.marker === 'deferred' ? '.deferred' : ''}` : ''}
    ${opening} extends Base {
      constructor(host, script) { super(host, script); if (host === ${host}) script(this); }
      ${METHODS.flatMap((method) => (spec.methods[method] ? decorators(spec.methods[method]) + members[method] : [])).join('\n')}
      ${decorators(spec.memberInvariants)} anchor() {}
    }${closing}`;
}

function filesOf(scenario: Scenario) {
  return {
    'world.ts': 'export const world: any = {};',
    'root.ts': 'export class Link { state = 0; }',
    ...Object.fromEntries(scenario.classes.map((spec, index) => [`link${index}.ts`, classText(spec, scenario)])),
    'main.ts': `export { world } from './world'; export { Link as Root } from './root';
      ${scenario.classes.map((_, index) => `export { Link as Link${index} } from './link${index}';`).join('\n')}`,
  };
}

/** Takes what rules inlining out from the first few classes, which leaves woven heirs below inlined ones. */
function thinOut({ classes }: Scenario, count: number) {
  // To an heir's invariant, an inlined base is one without contracts, whose methods `super` reaches unchecked.
  for (const clause of classes.flatMap((spec) => [...spec.invariants, ...spec.memberInvariants])) clause.always = false;
  for (const spec of classes.slice(0, count)) {
    for (const clause of Object.values(spec.methods).flat()) clause.always &&= clause.form.startsWith('requires');
    if (spec.methods.steps) spec.methods.steps = [];
    delete spec.promised;
  }
}

async function play(scenario: Scenario, tool: string, options: object, experimentalDecorators: boolean) {
  const { run, output } = await strip(tool, filesOf(scenario), options, { experimentalDecorators });
  const program = run();
  const asked: string[] = [];
  const holds = (id, refuses, throws, input) => {
    asked.push(id);
    if (throws && refuses.includes(input % 4)) throw 'predicate';
    return !refuses.includes(input % 4);
  };
  const player = new Woven(scenario, (spec, base, bodies) => {
    Object.assign(program.world, { specs: scenario.classes, bodies, holds });
    // The player's settings are on a root of its own.
    if (!spec.parent) Object.setPrototypeOf(program.Root, base);
    return program[`Link${scenario.classes.indexOf(spec)}`];
  });
  const { log, endings } = await player.play(scenario);
  return { behaviour: { log, endings, asked, messages: player.messages }, output };
}

test('inlined classes do as woven ones do', async () => {
  const choices = fc.record({
    scenario: scenarios,
    thinned: fc.constantFrom(1, 2, 5, 5),
    tool: fc.constantFrom(...tools),
    keep: fc.constantFrom('requires', 'requires', undefined),
    isLegacy: fc.boolean(),
  });
  const seen = { inlined: 0, heirs: 0, wovenHeirs: 0, reports: 0 };
  for (const { scenario, thinned, tool, keep, isLegacy } of fc.sample(choices, { seed: 20261224, numRuns: PROGRAMS })) {
    thinOut(scenario, thinned);
    const woven = await play(scenario, tool, { keep }, isLegacy);
    const inlined = await play(scenario, tool, { keep, inline: true }, isLegacy);
    // The program is in the expectation so that a failure shows it.
    const program = { files: filesOf(scenario), tool, keep, isLegacy };
    const agrees = isDeepStrictEqual(inlined.behaviour, woven.behaviour);
    expect(inlined.behaviour).toEqual(agrees ? woven.behaviour : { ...woven.behaviour, program });

    const isInlined = (spec?: ClassSpec) =>
      !!inlined.output[`link${scenario.classes.indexOf(spec!)}.js`]?.includes('/inlined');
    const isWoven = (index: number) => /require\("ts-proviso(\/emitted)?"\)/.test(inlined.output[`link${index}.js`]);
    seen.inlined += scenario.classes.filter(isInlined).length;
    seen.heirs += scenario.classes.filter((spec) => isInlined(spec) && isInlined(spec.parent)).length;
    seen.wovenHeirs += scenario.classes.filter((spec, index) => isWoven(index) && isInlined(spec.parent)).length;
    seen.reports += inlined.behaviour.messages.length;
  }
  if (process.env.PROGRAMS) console.log(seen);
  expect(Object.entries(seen).filter(([, count]) => count < PROGRAMS / 20)).toEqual([]);
}, 900_000);
