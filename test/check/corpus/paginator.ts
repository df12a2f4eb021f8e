import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, nonNegative } from 'ts-proviso/guards';

@requires(allOf(integer, between(1, 100)))
@invariant((self) => self.page >= 1 && self.page <= self.pageCount)
export class Paginator {
  page = 1;
  pageCount = 1;

  constructor(readonly pageSize: number) {}

  @ensures(nonNegative)
  get offset(): number {
    return (this.page - 1) * this.pageSize;
  }

  @requires(allOf(integer, between(0, 1e9)))
  setTotal(total: number): void {
    this.pageCount = Math.max(1, Math.ceil(total / this.pageSize));
    this.page = Math.min(this.page, this.pageCount);
  }

  @ensures.old((self) => self.page, (moved, { self, old }) => moved === self.page > old)
  next(): boolean {
    if (this.page === this.pageCount) return false;
    this.page++;
    return true;
  }

  previous(): void {
    if (this.page > 1) this.page--;
  }
}
