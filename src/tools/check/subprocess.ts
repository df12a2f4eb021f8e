import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

/** A process that answers one message at a time. It is ended if it takes too long, and started again when next needed. */
export class Subprocess<Request, Reply extends object> {
  #child: ChildProcess | undefined;
  #ready: Promise<unknown> | undefined;

  /** The script sends one message when it is ready: `true`, or the text of the error that stopped it. */
  constructor(
    readonly script: string,
    readonly args: readonly string[] = [],
  ) {}

  /** Starts the process, so that it gets ready while other work is done. */
  start(): void {
    if (this.#child) return;
    // Under Yarn PnP, packages are in archives that only its loader can read.
    const loader = process.versions['pnp'] ? ['--require', createRequire(this.script).resolve('pnpapi')] : [];
    // Without the user's variables, PROVISO_* cannot switch checks off, and their code finds no secrets.
    const env = process.env['TZ'] ? { TZ: process.env['TZ'] } : {};
    const child = fork(this.script, this.args, {
      env,
      execArgv: ['--max-old-space-size=512', ...loader],
      stdio: 'ignore',
    });
    child.on('error', () => child.kill('SIGKILL'));
    child.on('exit', () => this.#child === child && this.stop());
    this.#child = child;
    this.#ready = nextMessage(child);
  }

  /** Resolves when the process can answer. */
  async ready(): Promise<ChildProcess> {
    this.start();
    const child = this.#child!;
    const greeting = await this.#ready;
    if (greeting !== true) throw new Error(`proviso: ${greeting ?? `${this.script} ended as it started.`}`);
    return child;
  }

  /** The reply, or undefined if the process ended by itself. */
  async ask(request: Request, milliseconds: number): Promise<Reply | 'timed out' | undefined> {
    const child = await this.ready();
    let isLate = false;
    const timer = setTimeout(() => ((isLate = true), this.stop()), milliseconds);
    child.send(request as object);
    const reply = await nextMessage(child);
    clearTimeout(timer);
    return isLate ? 'timed out' : (reply as Reply | undefined);
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }
}

function nextMessage(child: ChildProcess): Promise<unknown> {
  return new Promise((resolve) => {
    const settle = (message?: unknown): void => {
      child.off('message', settle).off('close', end);
      resolve(message);
    };
    const end = (): void => settle();
    child.on('message', settle).on('close', end);
  });
}

// A busy process does not see its parent go, so a thread looks out for that. On Windows, `ppid` stays as it was.
const WATCH_PARENT = `
  const parent = require('node:worker_threads').workerData;
  setInterval(() => {
    try {
      if (process.ppid === parent && process.kill(parent, 0)) return;
    } catch {}
    process.kill(process.pid, 'SIGKILL');
  }, 250);`;

/** The other side: has this process answer requests, once `prepare` has given it the means. */
export function serve<Request, Reply>(prepare: () => Promise<(request: Request) => Reply | Promise<Reply>>): void {
  process.on('disconnect', () => process.exit());
  new Worker(WATCH_PARENT, { eval: true, workerData: process.ppid, execArgv: [] }).unref();
  prepare().then(
    (answer) => {
      process.on('message', async (request) => process.send!((await answer(request as Request)) as object));
      process.send!(true);
    },
    (error: Error) => process.send!(error.message),
  );
}
