const { ensures, requires, withContract } = require('ts-proviso');

const unhandled = [];
process.on('unhandledRejection', (reason) => unhandled.push(reason.name));
process.on('exit', () => console.log(JSON.stringify(unhandled.sort())));

const fail = () => Promise.reject(new RangeError());
const calls = [
  withContract(
    async () => fail(),
    ensures(() => true),
  ),
  withContract(
    fail,
    ensures(() => true),
  ),
  withContract(
    () => Promise.resolve(),
    ensures(() => false),
  ),
  withContract(
    async () => {},
    requires(() => false),
  ),
  withContract(
    async () => {},
    ensures(() => false),
  ),
  withContract(
    async () => {},
    requires(() => fail()),
  ),
];
for (const call of calls) {
  const promise = call();
  if (process.argv[2] === 'handled') promise.catch(() => {});
}
