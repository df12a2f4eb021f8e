// Decorators that check nothing, and take the place of removed ones whose weaving is still needed.
import { type Code, code, Helper } from '../edits/code';

const alwaysTrue = (name: string): Code => code`${new Helper('ts-proviso', name)}(() => true)`;

/** Each stand-in, by what it stands in for. */
export const STAND_INS = {
  requires: alwaysTrue('requires'),
  ensures: alwaysTrue('ensures'),
  invariant: alwaysTrue('invariant'),
  classDecorator: code`${new Helper('ts-proviso/emitted', 'stripped')}`,
  deferral: code`${new Helper('ts-proviso', 'contracted.deferred')}`,
};
