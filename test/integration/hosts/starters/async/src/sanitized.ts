import { Service } from './service';

declare const Deno: { test(definition: object): void };

const strict = { sanitizeOps: true, sanitizeResources: true };
Deno.test({ name: 'starts nothing', ...strict, fn: () => new Service().work() });
Deno.test({ name: 'ends nothing', ...strict, fn: () => new Promise((resolve) => setTimeout(resolve, 100)) });
