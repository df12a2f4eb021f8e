// The generated class of the generators that a variant's calls return. It does what `WatchedGenerator` does, but with
// type feedback of its own, and its `next` takes a resumption's steps as generated code.
import { BUSY } from './cells';
import { generate } from './generate';
import { beginCall, HALVES } from './interpret';
import { checksNestedResumptions, closeOnViolation, passForGenerators, resumeOnce } from './iterators';
import { planGeneratorResumptions, type Plan } from './plan';
import { ITERATE } from './steps';
import { FINISHED, redeem } from './tickets';
import { argumentNames, unrollAroundBody } from './unroll';

/** Nothing where the plan's calls give no synchronous generator to watch, or code generation is forbidden. */
export function unrollGenerator(plan: Plan, arity: number): Function | undefined {
  const { steps, kind } = plan;
  const mayBeAsync = kind.isAsync || kind.isAsyncGenerator || kind.isOpen;
  if (mayBeAsync || !steps.some(({ action }) => action === ITERATE)) return undefined;

  const resumption = planGeneratorResumptions(plan);
  const unrolled = unrollAroundBody(resumption, arity, {
    begin: (self, ...args) => beginCall(resumption, self, args) ?? FINISHED,
    end: (ticket, self, outcome, ...args) => redeem(ticket, [resumption], self, outcome, args),
  });
  const bindings = { ...unrolled, plan, closeOnViolation, resumeOnce, HALVES };
  const watched = unrolled && generate<Function>(classCode(plan, arity), bindings);
  if (!watched) return undefined;
  passForGenerators(watched);
  resumption.entry = watched.prototype.next;
  return watched;
}

function classCode(plan: Plan, arity: number): string {
  const args = argumentNames(arity);
  const fields = ['inner', 'self', 'cell', ...args];
  const keptArgs = args.map((name) => `this.#${name}`);
  const skipIfNested = `if (this.#cell?.state & ${BUSY}) return this.#inner.next(sent);`;
  // These end a generator, so they are seldom hot.
  const interpreted = (method: string): string => `
      ${method}(sent) {
        var origin = { plan, self: this.#self, args: [${keptArgs}] };
        return resumeOnce(this.#inner, origin, HALVES, "${method}", sent, this.${method});
      }`;
  return `
    return class {
      ${fields.map((name) => `#${name};`).join(' ')}
      constructor(${fields}) {
        ${fields.map((name) => `this.#${name} = ${name};`).join(' ')}
      }
      next(sent) {
        ${checksNestedResumptions(plan) ? '' : skipIfNested}
        var ticket, outcome;
        try {
          ticket = begin(this.#self, ${keptArgs});
          outcome = this.#inner.next(sent);
        } catch (error) {
          outcome = error;
          ticket = { threwIn: ticket };
        }
        try {
          return end(ticket, this.#self, outcome, ${keptArgs});
        } catch (error) {
          closeOnViolation(this.#inner, error);
          throw error;
        }
      }
      ${interpreted('return')}
      ${interpreted('throw')}
    };`;
}
