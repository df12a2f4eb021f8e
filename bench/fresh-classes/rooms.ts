import { ensures, invariant, requires } from 'ts-proviso';
interface Slot {
  from: number;
  to: number;
}
@invariant((self) => self.slots.every((s, i) => i === 0 || self.slots[i - 1].to <= s.from))
export class RoomCalendar {
  slots: Slot[] = [];
  @requires((from, to) => Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from < to && to <= 1440)
  @ensures.old((self) => self.slots.length, (ok, { self, old }) => self.slots.length === old + (ok ? 1 : 0))
  reserve(from: number, to: number): boolean {
    if (this.slots.some((s) => from < s.to && s.from < to)) return false;
    this.slots.push({ from, to });
    this.slots.sort((a, b) => a.from - b.from);
    return true;
  }
}
