import { bufferCount, distinctUntilChanged, filter, map, mergeMap, of, scan, Subject } from 'rxjs';
import { asRun } from './soundness.mjs';

export { callsPerInput } from './soundness.mjs';

export const run = asRun((inputs) => {
  const subject = new Subject();
  let result = 0;
  subject
    .pipe(
      filter((n) => n % 7 !== 0),
      map((n) => n * 3),
      distinctUntilChanged(),
      bufferCount(4),
      mergeMap((group) => of(...group)),
      scan((sum, n) => sum + n, 0),
    )
    .subscribe((sum) => (result = sum));
  for (const n of inputs) subject.next(n);
  subject.complete();
  return result;
});
