import { Meter } from './automocked';

test("Jest's automock of a contracted class has its members and none of its checks", () => {
  const Mock = jest.createMockFromModule<{ Meter: typeof Meter }>('./automocked').Meter;
  const meter = new Mock(-1);
  expect([meter.add(0), meter.reset(), Mock.zero()]).toEqual([undefined, undefined, undefined]);
  jest.mocked(meter.add).mockReturnValue(-5);
  expect(meter.add(0)).toBe(-5);
  expect(meter).toBeInstanceOf(Mock);
  expect(Mock).toHaveBeenCalledWith(-1);
  expect(Mock.prototype.add).toHaveBeenCalledWith(0);
  expect(() => new Meter(-1)).toThrow('Meter.constructor');
});
