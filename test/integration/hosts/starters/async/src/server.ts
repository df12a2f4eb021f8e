// A server whose requests oversell. Its argument says whether their handler awaits first.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { configure, invariant } from 'ts-proviso';

configure({ overlap: 'check' });
console.warn = (report: string) => console.log(report.split('\n')[0]);

@invariant((self) => self.stock >= 0)
class Shop {
  stock = 1;
  server = createServer(async (request, response) => {
    if (process.argv[2] === 'awaiting') await once(request.resume(), 'end');
    this.sell();
    response.end('sold');
  });

  sell() {
    this.stock--;
  }
  async serve() {
    await once(this.server.listen(0, '127.0.0.1'), 'close');
  }
}

async function main() {
  const shop = new Shop();
  shop.serve().catch((error) => console.log(`at shutdown: ${error.name}`));
  await once(shop.server, 'listening');
  const url = `http://127.0.0.1:${(shop.server.address() as AddressInfo).port}`;
  for (let sale = 0; sale < 4; sale++) console.log(await (await fetch(url)).text(), shop.stock);
  shop.server.close();
  shop.server.closeAllConnections();
}
void main();
