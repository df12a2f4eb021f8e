// Times the loading of one module, with the library already loaded. Usage: time-load.mjs FILE
import { pathToFileURL } from 'node:url';
import '../dist/index.mjs';

const start = performance.now();
const { runMs } = await import(pathToFileURL(process.argv[2]));
console.log(JSON.stringify({ loadMs: performance.now() - start, runMs }));
