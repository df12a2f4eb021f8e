import { isLegacy } from '../../../behaviour/support';

declare const decoratorMode: string;

test('the compiler used the decorator mode that was asked for', () => {
  expect(isLegacy ? 'legacy' : 'standard').toBe(decoratorMode);
});
