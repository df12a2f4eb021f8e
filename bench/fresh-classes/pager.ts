import { invariant, requires } from 'ts-proviso';
@invariant((self) => self.page >= 1 && self.page <= self.pageCount)
export class Paginator {
  page = 1;
  private total = 0;
  private pageSize = 20;
  get pageCount() {
    return Math.max(1, Math.ceil(this.total / this.pageSize));
  }
  @requires((n) => Number.isInteger(n) && n >= 0)
  setTotal(n: number) {
    this.total = n;
    this.page = Math.min(this.page, this.pageCount);
  }
  @requires((n) => Number.isInteger(n) && n >= 1 && n <= 100)
  setPageSize(n: number) {
    this.pageSize = n;
    this.page = 1;
  }
  nextPage() {
    if (this.page < this.pageCount) this.page++;
  }
  prevPage() {
    this.page = Math.max(1, this.page - 1);
  }
}
