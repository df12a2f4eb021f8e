import { overlap } from './overlap.ts';

console.log(JSON.stringify(await overlap()));
