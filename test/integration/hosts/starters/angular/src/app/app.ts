import { Component, inject, Injectable, signal } from '@angular/core';
import { invariant, requires } from 'ts-proviso';
import { outcome } from '../outcome';
import { report } from '../report';

@Injectable({ providedIn: 'root' })
@invariant((self) => self.seats() >= 0)
export class Seats {
  readonly seats = signal(2);

  book(count: number): void {
    this.seats.update((seats) => seats - count);
  }
}

@Component({ selector: 'app-root', templateUrl: './app.html' })
@invariant((self) => self.zoom > 0)
export class App {
  zoom = 1;
  readonly #seats = inject(Seats);
  protected readonly shown = signal('');

  ngOnInit(): void {
    const service = outcome(() => this.#seats.book(3));
    this.shown.set(JSON.stringify({ ...report, service, component: outcome(() => this.zoomBy(0.5)) }));
  }

  @requires((factor) => factor >= 1)
  zoomBy(factor: number): number {
    return (this.zoom *= factor);
  }
}
