import { invariant, requires } from 'ts-proviso';
type Plan = 'trial' | 'active' | 'past_due' | 'cancelled';
type BillingEvent = { type: 'paid'; until: number } | { type: 'failed' } | { type: 'cancel'; reason: string };
@invariant((self) => (self.status === 'past_due') === self.failures > 0)
@invariant((self) => self.status !== 'active' || self.paidUntil !== null)
export class Subscription {
  status: Plan = 'trial';
  failures = 0;
  paidUntil: number | null = null;
  @requires.state((self) => self.status !== 'cancelled')
  handle(event: BillingEvent): void {
    switch (event.type) {
      case 'paid':
        this.status = 'active';
        this.failures = 0;
        this.paidUntil = event.until;
        break;
      case 'failed':
        this.failures++;
        if (this.failures >= 3) {
          this.status = 'cancelled';
          this.failures = 0;
        } else this.status = 'past_due';
        break;
      case 'cancel':
        this.status = 'cancelled';
        this.failures = 0;
        break;
    }
  }
}
