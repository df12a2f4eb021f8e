import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { preview } from 'vite';

const HOST = '127.0.0.1';
const PATIENCE_MS = 120_000;

/** Runs a program until the test ends. */
export function start(context, command, { cwd, env }) {
  const [program, ...args] = command.split(' ');
  const server = spawn(program, args, {
    cwd,
    env: { ...process.env, NODE_TEST_CONTEXT: undefined, NO_COLOR: '1', ...env },
    // In a process group of its own, so that its workers end with it.
    detached: true,
  });
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text));
  const closed = once(server, 'close');
  context.after(async () => {
    if (server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    await closed;
    if (context.passed === false) console.log(output);
  });
  return { hasEnded: () => server.exitCode !== null, output: () => output };
}

/** Runs a server until the test ends, and gives its URL once it listens. */
export async function serve(context, command, options) {
  const port = await freePort();
  const { hasEnded, output } = start(context, command.replace(/\bPORT\b/, port), options);
  await eventually(async () => hasEnded() || (await accepts(port)), true);
  assert.ok(!hasEnded(), output());
  return `http://${HOST}:${port}`;
}

/** Serves a folder of built files until the test ends, and gives its URL. */
export async function serveFolder(context, outDir) {
  const server = await preview({ configFile: false, build: { outDir }, preview: { host: HOST, port: 0 } });
  context.after(() => server.close());
  return server.resolvedUrls.local[0];
}

/** Asks until the answer is the expected one, as it is once a watcher has caught up. */
export async function eventually(ask, expected) {
  const deadline = Date.now() + PATIENCE_MS;
  let answer = await ask();
  while (!isDeepStrictEqual(answer, expected) && Date.now() < deadline) answer = await setTimeout(200).then(ask);
  assert.deepEqual(answer, expected);
}

/** Makes an edit, and waits for its effect. A watcher may write its output before it listens, so the edit is repeated. */
export async function afterEdit(edit, ask, expected) {
  edit();
  const timer = setInterval(edit, 10_000);
  await eventually(ask, expected).finally(() => clearInterval(timer));
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function accepts(port) {
  const socket = connect(port, HOST);
  const isOpen = await once(socket, 'connect').then(
    () => true,
    () => false,
  );
  socket.destroy();
  return isOpen;
}
