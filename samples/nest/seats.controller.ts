import { Body, ConflictException, Controller, Get, Post } from '@nestjs/common';
import { requires } from 'ts-proviso';
import { allOf, between, integer } from 'ts-proviso/guards';
import { SeatsService } from './seats.service.js';

const partySize = allOf(integer, between(1, 6));

@Controller('seats')
export class SeatsController {
  constructor(private readonly seats: SeatsService) {}

  @Get()
  show(): { free: number } {
    return { free: this.seats.free };
  }

  @Post('book')
  @requires.args([partySize], { always: true })
  book(@Body('count') count: number): { free: number } {
    if (count > this.seats.free) throw new ConflictException('Not enough seats are free.');
    this.seats.book(count);
    return this.show();
  }

  // A bug, left in to be seen: it releases seats without asking whether that many are booked.
  @Post('release')
  @requires.args([partySize], { always: true })
  release(@Body('count') count: number): { free: number } {
    this.seats.release(count);
    return this.show();
  }
}
