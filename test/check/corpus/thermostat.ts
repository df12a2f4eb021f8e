import { ensures, invariant, requires } from 'ts-proviso';
import { between, oneOf } from 'ts-proviso/guards';

export type Mode = 'off' | 'heat' | 'cool';

const DEAD_BAND = 0.5;

@invariant((self) => self.target >= 5 && self.target <= 30)
@invariant((self) => self.mode !== 'off' || !self.running)
export class Thermostat {
  mode: Mode = 'off';
  target = 20;
  running = false;

  @requires(oneOf('off', 'heat', 'cool'))
  setMode(mode: Mode): void {
    if (mode !== this.mode) this.running = false;
    this.mode = mode;
  }

  @requires(between(5, 30))
  setTarget(celsius: number): void {
    this.target = Math.round(celsius * 2) / 2;
  }

  @requires(between(-60, 80))
  @ensures((_, { self, args: [celsius] }) => !self.running || celsius !== self.target, 'idle when on target')
  sense(celsius: number): void {
    switch (this.mode) {
      case 'heat':
        this.running = celsius < this.target - DEAD_BAND;
        break;
      case 'cool':
        this.running = celsius > this.target + DEAD_BAND;
        break;
    }
  }
}
