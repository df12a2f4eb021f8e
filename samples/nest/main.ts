// Serves the app on a free loopback port, sends it four requests, and prints the answers.
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, { logger: ['error'] });
await app.listen(0, '127.0.0.1');
const url = await app.getUrl();

async function post(path: string, count: unknown): Promise<void> {
  const body = JSON.stringify({ count });
  const response = await fetch(url + path, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  console.log(`POST ${path} ${body} -> ${response.status} ${await response.text()}`);
}

try {
  await post('/seats/book', 2);
  await post('/seats/book', 40);
  await post('/seats/book', 'two');
  await post('/seats/release', 5);
} finally {
  await app.close();
}
