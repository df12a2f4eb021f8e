import { Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { invariant, requires } from 'ts-proviso';
import { isPositive } from '@app/limits.js';
import { outcome } from '@app/outcome.js';
import { report } from './report.js';

@Injectable()
class Rates {
  fee = 2;
}

@Injectable()
@invariant((self) => self.rates.fee >= 0)
class Teller {
  constructor(readonly rates: Rates) {}

  @requires((amount) => isPositive(amount))
  pay(amount: number): number {
    return amount + this.rates.fee;
  }
}

@Module({ providers: [Rates, Teller] })
class AppModule {}

const app = await NestFactory.createApplicationContext(AppModule, { logger: ['error'] });
console.log(JSON.stringify({ ...report, injected: outcome(() => app.get(Teller).pay(-5)) }));
await app.close();
