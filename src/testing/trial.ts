import { placeName } from '../clauses/names';
import { ContractDefinitionError } from '../clauses/definition-error';
import type { ContractViolation } from '../violations/errors';
import type { Action } from './actions';
import { admits, declaresErrors, narrowing } from './admission';
import { Call } from './call';
import { afterTimer } from './clock';
import { Finding, longWaitText, stallText } from './finding';
import { isAsync, isCall, type CallLine, type Line } from './lines';
import { violationBehind } from './listen';
import type { Patience, Stall, Watch } from './patience';
import { microtasks, type Script } from './script';
import type { Sources } from './sources';

/** One generated run. Its scripts throw a `Finding` where the code under test is at fault. */
export class Trial {
  readonly heard: ContractViolation[] = [];
  readonly lines: Line[] = [];
  readonly #calls: Call[] = [];
  /** The first call that threw what it does not declare. */
  #crashed: Call | undefined;
  /** The last wait, until another call begins. */
  #watch: Watch | undefined;

  /** A trial that `isReplay` is played for its report, and so notes where its arguments came from. */
  constructor(
    private readonly patience: Patience,
    private readonly warn: (longWait: Finding) => void,
    readonly isReplay = false,
  ) {}

  /** Oldest first. */
  get pending(): Call[] {
    return this.#calls.filter(({ hasEnded }) => !hasEnded);
  }

  /** Begins a call, or gives nothing if its precondition refuses it. */
  *begin(action: Action, partialOverrides = false, sources?: Sources): Script<Call | undefined> {
    const { role, key, self, args, terms, maker } = action;
    const line: CallLine = { kind: 'call', role, key, args, maker, sources };
    const narrowed = terms.map((each) => narrowing(each, self, args, partialOverrides)).find(Boolean);
    if (narrowed) throw new Finding(narrowed, [...this.lines, line]);
    if (!terms.every((each) => admits(each, self, args))) return undefined;

    const call: Call = new Call(action, line, () => this.#noteEnd(call));
    this.#watch = undefined;
    this.lines.push(line);
    this.#calls.push(call);
    const { tracker } = this.patience;
    if (tracker) tracker.run(call.work, () => call.begin());
    else call.begin();
    if (this.heard[0] && action.isRefusal?.(this.heard[0])) return undefined;
    yield* this.judge();
    return call;
  }

  /** Waits until one of the calls has ended, and gives whether one has. */
  *awaitAny(calls: readonly Call[], mustSettle: boolean): Script<boolean> {
    const stall = yield* this.#wait(calls, mustSettle);
    yield* this.judge();
    if (stall && mustSettle) throw this.#stuck(calls, stall);
    return !stall;
  }

  *awaitMicrotasks(count: number): Script {
    this.lines.push({ kind: 'microtasks', count });
    yield* microtasks(count);
    yield* this.judge();
  }

  /** Lets timers and I/O go on for a moment, if the object has any. */
  *awaitTimer(): Script {
    if (!this.#calls.some(({ work }) => work.isRunning)) return;
    this.lines.push({ kind: 'timer' });
    yield (resume) => void afterTimer(() => void Promise.resolve().then(resume));
    yield* this.judge();
  }

  /** Throws if anything has gone wrong so far. */
  *judge(): Script {
    if (!this.heard.length && !this.#crashed) return;
    // The report must know which of the pending calls reject, and with what.
    while (this.pending.length && !(yield* this.#wait(this.pending, false)));

    const violation = this.heard[0];
    const culprit = violation
      ? this.#calls.find(({ thrown }) => violationBehind(thrown?.error) === violation)
      : this.#crashed;
    if (!culprit) {
      const note = 'The code above does not throw it: it was caught, or only observed.';
      throw new Finding(`${violation}\n${note}`, this.lines, { cause: violation });
    }
    const { error } = culprit.thrown!;
    if (error instanceof ContractDefinitionError) throw error;
    culprit.line.outcome = 'reported';
    const lines = endingWith(culprit.line, this.lines);
    const escaped = violationBehind(error);
    const note = 'No contract declares this error. Rule the call out with requires, or allow it with ensures.onThrow.';
    throw new Finding(escaped ? String(escaped) : note, lines, { cause: escaped ?? error });
  }

  #noteEnd(call: Call): void {
    this.#watch?.noteSettled?.();
    if (!call.thrown) return;
    const { error } = call.thrown;
    const mayThrow = call.action.mayThrow ?? call.action.terms.some(declaresErrors);
    if (!mayThrow || violationBehind(error) || error instanceof ContractDefinitionError) this.#crashed ??= call;
  }

  *#wait(calls: readonly Call[], accuses: boolean): Script<Stall | undefined> {
    const { pending } = this;
    const waiting = {
      pendingWork: () => this.pending.map(({ work }) => work),
      backgroundWork: () => this.#calls.filter(({ hasEnded }) => hasEnded).map(({ work }) => work),
      accuses,
      warn: () => this.warn(new Finding(longWaitText(calls.map(nameOfCall)), endingWith(calls[0]!.line, this.lines))),
    };
    let stall: Stall | undefined;
    while (!stall && !calls.some(({ hasEnded }) => hasEnded)) {
      yield (resume) => {
        for (const { promise } of calls) promise!.then(resume, resume);
        this.#watch = this.patience.watch(waiting, (given) => {
          stall = given;
          resume();
        });
      };
      this.#watch!.cancel();
    }
    // Pasted code cannot give up. It gets as far by waiting for all that did end, and then for promises to rest.
    const awaited = stall ? pending.filter(({ hasEnded }) => hasEnded) : [calls.find(({ hasEnded }) => hasEnded)!];
    for (const { line } of awaited) if (isAsync(line)) this.lines.push({ kind: 'await', call: line });
    if (stall) this.lines.push({ kind: 'timer' });
    return stall;
  }

  #stuck(calls: readonly Call[], stall: Stall): Finding {
    const { line } = calls[0]!;
    line.outcome = 'stuck';
    const isMember = line.role !== 'function';
    return new Finding(stallText(calls.map(nameOfCall), stall, isMember), endingWith(line, this.lines), { stall });
  }
}

function nameOfCall({ action: { key, owner } }: Call): string {
  return owner ? placeName(owner, key) : String(key);
}

/** The lines up to the last call, and then a wait for the one that throws or hangs, which makes other waits needless. */
function endingWith(call: CallLine, lines: Line[]): Line[] {
  const calls = lines.slice(0, lines.findLastIndex(isCall) + 1);
  return isAsync(call) ? [...calls, { kind: 'await', call }] : calls;
}
