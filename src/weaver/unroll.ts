import { CHECKING, sampledLevel, SUSPENDED, suspension } from '../settings/suspension';
import { createCall } from './call';
import { newCell } from './class-view';
import { generate } from './generate';
import { takeOver } from './interpret';
import { BUSY, enter, FRESH, IDLE, leave, markBuilt, type Cell } from './nesting';
import {
  AWAIT,
  BODY,
  BUILT,
  CAPTURE,
  ENTER,
  INVARIANT,
  LEAVE,
  ON_THROW,
  POSTCONDITION,
  PRECONDITION,
  type Plan,
  type Step,
} from './plan';

export interface Runner {
  run(self: unknown, ...args: unknown[]): unknown;
}

/**
 * Writes a plan's steps out as straight-line code, for one class of receiver and one number of arguments.
 * The code handles only a synchronous call in which every check passes. At anything else it hands the call
 * over to the interpreter, mid-way, so failures have one implementation and no predicate runs twice.
 * Other receivers and argument counts go to `next`.
 */
export function unroll(plan: Plan, arity: number, next: Runner): Runner['run'] | undefined {
  const { member, view, steps, body } = plan;
  const args = Array.from({ length: arity }, (_, position) => `a${position}`);
  const olds = steps.filter(({ action }) => action === CAPTURE).map(({ slot }) => slot);
  const isOnClass = member.isStatic || member.role === 'constructor';
  const receiver = member.role === 'function' ? 'type' : isOnClass ? 'self' : 'self.constructor';
  const bindings: Record<string, unknown> = {
    body: withReceiver(body),
    ...{ next, view, suspension, sampledLevel, newCell, enter, leave, markBuilt },
    ...{ type: view.type, gate: view.gate, stamp: view.stamp },
    handOver(
      self: unknown,
      level: number,
      at: number,
      answer: unknown,
      cell: Cell | undefined,
      nesting: number,
      result: unknown,
      ...values: unknown[]
    ) {
      const call = createCall(plan, self, olds.length ? values.slice(0, arity) : values, level);
      olds.forEach((slot, index) => ((call.olds ??= [])[slot] = values[arity + index]));
      call.at = at < 0 ? ~at : at;
      call.cell = cell;
      call.nesting = nesting;
      call.result = result;
      return takeOver(call, answer, at < 0);
    },
  };
  const oldNames = olds.map((slot) => `old${slot}`);
  const code = steps.map((step, at) => {
    bindings[`check${at}`] = step.inputs === 'args' ? withReceiver(step.check!) : step.check;
    bindings[`read${at}`] = step.clause?.read;
    return stepCode(plan, step, at, args);
  });

  // Two functions, so that each is small enough to inline. A step that threw hands over its index inverted.
  return generate(
    `(check=>function(self,${args}){` +
      `var level,state;try{state=${receiver}===type}catch{}` +
      `if(!state||arguments.length!==${arity + 1})return next.run.apply(next,arguments);` +
      `if((level=gate.rank)<${plan.floor})return body(self,${args});` +
      `if((state=suspension.state)!==${CHECKING}||gate.sampleRate<1){` +
      `if(state===${SUSPENDED})return body(self,${args});level=sampledLevel(level,gate.sampleRate)}` +
      `return check(self,state,level,${args})})` +
      `(function(self,state,level,${args}){` +
      `var nesting=${BUSY},s=suspension,${['at', 'answer', 'cell', 'result', ...oldNames]};s.state=${SUSPENDED};` +
      `stop:try{${code.join('')}s.state=state;return result}catch(error){answer=error;at=~at}` +
      `s.state=state;return handOver(self,level,at,answer,cell,nesting,result,${[...args, ...oldNames]})})`,
    bindings,
  );
}

// Takes the receiver as its first argument. Unlike `fn.call(…)`, it leaves optimised code nothing to check.
const withReceiver = (fn: Function): Function => Function.prototype.call.bind(fn);

function inputsCode({ member }: Plan, { inputs, clause, slot }: Step, at: number, args: string[]): string {
  const outcome = member.role === 'set' ? (args[0] ?? 'void 0') : 'result';
  return {
    args: `self,${args}`,
    'self, args': `self,${args}`,
    'one argument': args[clause?.position ?? 0] ?? 'void 0',
    self: 'self',
    'field, self': `read${at}(self),self`,
    'outcome, call': `${outcome},{self,args:[${args}]}`,
    'outcome, call with old': `${outcome},{self,args:[${args}],old:old${slot}}`,
  }[inputs];
}

function stepCode(plan: Plan, step: Step, at: number, args: string[]): string {
  const { action, rank, slot } = step;
  const answer = `check${at}(${inputsCode(plan, step, at, args)})`;
  switch (action) {
    case ENTER:
      return `at=${at};if(gate.rank>=${rank})nesting=enter(cell=stamp.read(self)??newCell(view,self));`;
    case INVARIANT:
    case PRECONDITION:
    case POSTCONDITION:
      return `if(level>=${rank}${action === INVARIANT ? `&&nesting===${IDLE}` : ''}){at=${at};if((answer=${answer})!==true)break stop}`;
    case CAPTURE:
      return `if(level>=${rank}){at=${at};old${slot}=${answer}}`;
    case BODY:
      return (
        `at=${at};s.state=state;${plan.member.role === 'constructor' ? 'self=' : ''}result=body(self,${args});` +
        `s.state=${SUSPENDED};`
      );
    case AWAIT:
      return `at=${at};if(${plan.isAsync}||typeof result==="object"&&result?.[Symbol.toStringTag]==="Promise")break stop;`;
    case ON_THROW:
      return '';
    case LEAVE:
      return `at=${at};if(nesting&${FRESH})break stop;nesting=leave(cell,nesting);`;
    case BUILT:
      // Should the object be stamped after all, stamping throws, and the interpreter takes the step.
      return `at=${at};if(gate.rank>=${rank})nesting=view.hasEarlyCells&&(cell=stamp.read(self))?markBuilt(cell):(new stamp(self,{state:${IDLE}}),${IDLE});`;
    default:
      return `at=${at};break stop;`;
  }
}
