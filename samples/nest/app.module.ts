import { Module } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR } from '@nestjs/core';
import { ClientFaultFilter } from './client-fault.filter.js';
import { SeatsController } from './seats.controller.js';
import { SeatsService } from './seats.service.js';

@Module({
  controllers: [SeatsController],
  providers: [
    SeatsService,
    ClientFaultFilter,
    { provide: APP_FILTER, useExisting: ClientFaultFilter },
    { provide: APP_INTERCEPTOR, useExisting: ClientFaultFilter },
  ],
})
export class AppModule {}
