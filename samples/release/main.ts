// Replays request times, in milliseconds, through a rate limiter. Give your own as arguments.
import { RateLimiter } from './rate-limiter';

const times = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [0, 10, 20, 600];
const limiter = new RateLimiter(2, 2);
for (const time of times) console.log(`${time} ms: ${limiter.allows(time) ? 'allowed' : 'refused'}`);
