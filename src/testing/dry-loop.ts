// Node's event loop runs dry when no timer, I/O or worker is left. Only then is it certain that a promise stays pending.
import { afterTurn, type Cancel } from './clock';

type Listener = (isHeardByOthers: boolean) => void;

// They share one listener on the process, as Node warns of more than ten.
const listeners = new Set<Listener>();

function tellListeners(): void {
  const isHeardByOthers = process.listenerCount('beforeExit') > 1;
  for (const listener of [...listeners]) listener(isHeardByOthers);
}

function beforeExit(listener: Listener): Cancel {
  if (!listeners.size) globalThis.process?.prependListener?.('beforeExit', tellListeners);
  listeners.add(listener);
  return () => {
    if (listeners.delete(listener) && !listeners.size) globalThis.process?.off?.('beforeExit', tellListeners);
  };
}

/**
 * Runs `task` once nothing else is left to run, which may be never. Another listener for that moment may start more
 * work, so it must come twice. Such a listener may also end the test, as `node:test` does, so `beforeOthers` goes first.
 */
export function afterLoopRunsDry(task: () => void, beforeOthers: () => void): Cancel {
  let wasDry = false;
  let cancelTurn: Cancel | undefined;
  const stopListening = beforeExit((isHeardByOthers) => {
    if (isHeardByOthers) beforeOthers();
    // Either turn keeps the process from ending here.
    cancelTurn = afterTurn(wasDry ? task : (): void => void (wasDry = true));
  });
  return () => {
    stopListening();
    cancelTurn?.();
  };
}
