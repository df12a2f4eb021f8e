import { createRequire } from 'node:module';
import { decorate, defineTank, errorOf, violationsOf } from './tank.cjs';

const require = createRequire(import.meta.url);
const loaders = [(name) => import(name), require];
const [loadFirst, loadSecond] = process.argv[2] === 'import' ? loaders : loaders.reverse();

const first = await loadFirst('ts-proviso');
const Tank = defineTank(first);
const kinds = (type) => violationsOf(type).map(({ kind }) => kind);
const undo = first.configure({ level: 'requires' });
const second = await loadSecond('ts-proviso');
const keepsEarlierSettings = kinds(defineTank(second));
undo();

class Small extends Tank {
  add(litres) {
    this.level -= 1000;
    super.add(1);
    return (this.level += litres + 999);
  }
}
const { positive } = await loadFirst('ts-proviso/guards');
decorate(Small, 'add', second.requires.args([positive]));
const SmallTank = second.invariant((self) => self.level < 50)(Small);

const [violation] = violationsOf(Tank);
const root = second.withContract(Math.sqrt, first.requires(positive));
const report = {
  areTwo: first.requires !== second.requires,
  keepsEarlierSettings,
  inherited: kinds(SmallTank),
  own: errorOf(() => new SmallTank().add(50)).condition,
  nested: new SmallTank().add(5),
  guard: violationsOf(SmallTank)[0].condition,
  borrowedClause: errorOf(() => root(0)).kind,
  instanceOf: ['ContractViolation', 'PreconditionViolation', 'InvariantViolation'].map(
    (name) => violation instanceof second[name],
  ),
  definitionError: errorOf(() => first.contracted()) instanceof second.ContractDefinitionError,
  unchecked: second.unchecked(() => kinds(Tank)),
  introspected: second.contractsOf(Tank).invariants.length,
};
second.configure(Tank, { level: 'ensures' });
console.log(JSON.stringify({ ...report, scoped: kinds(Tank) }));
