import { expect as imported } from '@jest/globals';
import { assert, ensures, requires, withContract } from 'ts-proviso';
import 'ts-proviso/jest';
import { configureForTest } from './support';

const withdraw = withContract(
  function withdraw(amount: number) {
    return 100 - amount;
  },
  requires((amount) => amount > 0),
  ensures((left) => left >= 0, { error: () => new RangeError('overdrawn') }),
);
const later = async (amount: number) => withdraw(await amount);
const crash = () => JSON.parse('{');

it('matches by kind and text, with either expect', () => {
  expect(() => withdraw(0)).toViolate();
  expect(() => withdraw(0)).toViolate('requires', /amount/);
  expect(() => withdraw(0)).toViolate(undefined, 'amount > 0');
  expect(() => assert(false)).toViolate('assert');
  imported(() => withdraw(0)).toViolate('requires');
  expect(() => withdraw(1)).not.toViolate();
  expect(() => withdraw(0)).not.toViolate('ensures');
  expect(() => withdraw(0)).not.toViolate('requires', 'amount.>');
});

it('matches a condition however a compiler has printed it', () => {
  const tag = withContract(
    (tags?: string[]) => tags,
    requires((tags) => tags!.every((one) => one !== 'old')),
  );
  expect(() => tag(['old'])).toViolate('requires', 'tags!.every(one=>one !== "old")');
  expect(() => tag(['old'])).not.toViolate('requires', "one === 'old'");
  expect(() => tag(['old'])).not.toViolate('requires', "one == 'old'");
});

it('gives the same answer each time for a global regular expression', () => {
  const pattern = /PreconditionViolation|requires/g;
  expect(() => withdraw(0)).toViolate('requires', pattern);
  expect(() => withdraw(0)).toViolate('requires', pattern);
});

it('takes promises, and functions that return them', async () => {
  await expect(later(0)).toViolate('requires', /amount/);
  await expect(() => later(0)).toViolate('requires');
  await expect(later(0)).rejects.toViolate('requires');
  await expect(later(1)).not.toViolate();
  await expect(() => later(1)).not.toViolate();
  await expect(expect(later(1)).toViolate()).rejects.toThrow('Expected a violation, but there was none.');
  await expect(expect(() => later(0)).not.toViolate()).rejects.toThrow('Expected no violation, but got:');
});

it('sees the violation behind an error that stands in for it', async () => {
  expect(() => withdraw(101)).toViolate('ensures', 'left >= 0');
  await expect(later(101)).toViolate('ensures', 'left >= 0');
});

it('sees a violation that a function only observes', async () => {
  configureForTest({ mode: 'observe' });
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(() => withdraw(0)).toViolate('requires');
  await expect(() => later(0)).toViolate('requires');
  expect(() => expect(() => withdraw(0)).not.toViolate()).toThrow('Expected no violation');
  expect(warn).toHaveBeenCalledTimes(1);
  warn.mockRestore();
});

it('does not see a violation that happens beside the function', async () => {
  const waiting = expect(() => later(1)).not.toViolate();
  expect(() => withdraw(0)).toThrow();
  await waiting;
});

it('says what it found instead', () => {
  expect(() => expect(() => withdraw(0)).toViolate('ensures', /left/)).toThrow(
    "Expected a violation of kind 'ensures' that matches /left/, but got:\nPreconditionViolation: withdraw requires",
  );
  configureForTest({ level: 'off' });
  expect(() => expect(() => withdraw(0)).toViolate('requires')).toThrow("there was none. Note that the level is 'off'");
});

it('fails on any other error, with .not too', async () => {
  expect(() => expect(crash).toViolate()).toThrow('another error was thrown:\nSyntaxError');
  expect(() => expect(crash).not.toViolate()).toThrow('another error was thrown:\nSyntaxError');
  await expect(expect(Promise.reject(undefined)).not.toViolate()).rejects.toThrow('thrown:\nundefined');
});

it('names bad input', () => {
  expect(() => expect(withdraw(1)).not.toViolate()).toThrow('give expect a function or a promise, not 99');
  expect(() => expect(crash).not.toViolate('require' as any)).toThrow('Valid: requires, ensures, invariant, assert.');
  expect(() => expect(crash).not.toViolate('requires', 1 as any)).toThrow('a string or a regular expression, not 1');
});
