import { invariant, requires } from 'ts-proviso';
import { allOf, between, integer } from 'ts-proviso/guards';

export enum Motion {
  Idle = 'idle',
  Up = 'up',
  Down = 'down',
}

@requires(allOf(integer, between(1, 200)))
@invariant((self) => self.floor >= 0 && self.floor <= self.topFloor)
@invariant((self) => !self.doorsOpen || self.motion === Motion.Idle, 'the doors are shut while it moves')
export class Lift {
  floor = 0;
  motion = Motion.Idle;
  doorsOpen = false;
  private destination = 0;

  constructor(readonly topFloor: number) {}

  @requires.state((self) => self.motion === Motion.Idle)
  openDoors(): void {
    this.doorsOpen = true;
  }

  @requires.state((self, floor) => Number.isInteger(floor) && floor >= 0 && floor <= self.topFloor)
  @requires.state((self) => self.motion === Motion.Idle)
  call(floor: number): void {
    if (floor === this.floor) return;
    this.doorsOpen = false;
    this.destination = floor;
    this.motion = floor > this.floor ? Motion.Up : Motion.Down;
  }

  step(): void {
    if (this.motion === Motion.Idle) return;
    this.floor += this.motion === Motion.Up ? 1 : -1;
    if (this.floor === this.destination) this.motion = Motion.Idle;
  }
}
