import type { Callable } from '../clauses/clause';
import { levelFor, SUSPENDED, suspension } from '../settings/suspension';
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

/**
 * Writes a plan's steps out as straight-line code, for one class of receiver and one number of arguments.
 * The code handles only a synchronous call in which every check passes. At anything else it hands the call
 * over to the interpreter, mid-way, so failures have one implementation and no predicate runs twice.
 * Other receivers and argument counts go to `miss`.
 */
export function unroll(plan: Plan, arity: number, miss: Callable): Callable | undefined {
  const { member, view, steps, body } = plan;
  const args = Array.from({ length: arity }, (_, position) => `a${position}`);
  const olds = steps.filter(({ action }) => action === CAPTURE).map(({ slot }) => slot);
  const isOnClass = member.isStatic || member.role === 'constructor';
  const receiver = member.role === 'function' ? 'type' : isOnClass ? 'this' : 'this?.constructor';
  const bindings: Record<string, unknown> = {
    ...{ body, miss, view, suspension, levelFor, newCell, enter, leave, markBuilt },
    ...{ type: view.type, gate: view.gate, stamp: view.stamp },
    handOver(
      self: unknown,
      level: number,
      at: number,
      answer: unknown,
      threw: boolean,
      cell: Cell | undefined,
      nesting: number,
      result: unknown,
      values: unknown[],
    ) {
      const kept: unknown[] = [];
      values.splice(arity).forEach((old, index) => (kept[olds[index]!] = old));
      return takeOver(createCall(plan, self, values, level), { at, answer, threw, cell, nesting, result, olds: kept });
    },
  };
  const oldNames = olds.map((slot) => `old${slot}`);
  const code = steps.map((step, at) => {
    bindings[`check${at}`] = step.action === CAPTURE ? step.clause!.capture : step.clause?.check;
    bindings[`read${at}`] = step.clause?.read;
    return stepCode(plan, step, at, args);
  });

  return generate<Callable>(
    `function(${args}){` +
      `if(arguments.length!==${arity}||${receiver}!==type)return miss.apply(this,arguments);` +
      `let self=${isOnClass ? 'type' : 'this'},state;` +
      `if(gate.rank<${plan.floor}||(state=suspension.state)===${SUSPENDED})return body.call(self,${args});` +
      `var level=levelFor(gate),nesting=${BUSY},${['at', 'answer', 'threw', 'cell', 'result', ...oldNames]};` +
      `suspension.state=${SUSPENDED};` +
      `stop:try{${code.join('')}suspension.state=state;return result}catch(error){answer=error;threw=true}` +
      `suspension.state=state;return handOver(self,level,at,answer,threw,cell,nesting,result,[${[...args, ...oldNames]}])}`,
    bindings,
  );
}

function stepCode({ member, isAsync }: Plan, { action, rank, clause, slot }: Step, at: number, args: string[]): string {
  const cell = '(stamp.read(self)??newCell(view,self))';
  const asking = (inputs: string, due = ''): string =>
    `if(level>=${rank}${due}){at=${at};if((answer=check${at}.call(self,${inputs}))!==true)break stop}`;
  switch (action) {
    case ENTER:
      return `at=${at};if(gate.rank>=${rank})nesting=enter(cell=${cell});`;
    case INVARIANT:
      return asking(clause!.read ? `read${at}(self),self` : 'self', `&&nesting===${IDLE}`);
    case PRECONDITION:
      if (clause!.position !== undefined) return asking(args[clause!.position] ?? 'void 0');
      return asking(clause!.form === 'requires.state' ? `self,${args}` : `${args}`);
    case CAPTURE:
      return `if(level>=${rank}){at=${at};old${slot}=check${at}.call(self,self,${args})}`;
    case BODY:
      return (
        `at=${at};suspension.state=state;${member.role === 'constructor' ? 'self=' : ''}result=body.call(self,${args});` +
        `suspension.state=${SUSPENDED};`
      );
    case AWAIT:
      return `at=${at};if(${isAsync}||typeof result==="object"&&result?.[Symbol.toStringTag]==="Promise")break stop;`;
    case POSTCONDITION:
      return asking(
        `${member.role === 'set' ? (args[0] ?? 'void 0') : 'result'},{self,args:[${args}]${clause!.capture ? `,old:old${slot}` : ''}}`,
      );
    case ON_THROW:
      return '';
    case LEAVE:
      return `at=${at};if(nesting&${FRESH})break stop;nesting=leave(cell,nesting);`;
    case BUILT:
      return `at=${at};if(gate.rank>=${rank})nesting=markBuilt(${cell});`;
    default:
      return `at=${at};break stop;`;
  }
}
