import { ensures, requires, withContract } from 'ts-proviso';
import { allOf, between, integer, positive } from 'ts-proviso/guards';

const rowCount = allOf(integer, between(0, 10_000_000));
const rowsPerPage = allOf(integer, between(1, 200));

export const pageCount = withContract(
  function pageCount(rows: number, perPage: number): number {
    return Math.ceil(rows / perPage);
  },
  requires.args([rowCount, rowsPerPage]),
  ensures(integer),
  ensures((pages, { args: [rows, perPage] }) => pages * perPage >= rows, 'every row is on a page'),
);

export const rowsOnPage = withContract(
  function rowsOnPage(rows: number, perPage: number, page: number): number {
    if (page > pageCount(rows, perPage)) return 0;
    return Math.min(perPage, rows - (page - 1) * perPage);
  },
  requires.args([rowCount, rowsPerPage, allOf(integer, positive)]),
  ensures((count, { args: [, perPage] }) => count >= 0 && count <= perPage),
);
