import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import {
  Controller,
  Get,
  HttpCode,
  Inject,
  Injectable,
  Module,
  Param,
  ParseIntPipe,
  Query,
  Scope,
  SetMetadata,
  UseGuards,
} from '@nestjs/common';
import type { CanActivate, ExecutionContext, INestApplication, OnModuleInit } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, NestFactory, Reflector, REQUEST } from '@nestjs/core';
import { contracted, ensures, invariant, InvariantViolation, requires } from 'ts-proviso';
import { ClientFaultFilter } from '../../../../samples/nest/client-fault.filter.js';

@Injectable()
@contracted
class RoleGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext) {
    const needed = this.reflector.getAllAndOverride('role', [context.getHandler(), context.getClass()]);
    return context.switchToHttp().getRequest().headers['x-role'] === needed;
  }
}

@invariant((self) => self.stock >= 0)
@Injectable()
class Shelf {
  constructor(@Inject('STOCK') public stock: number) {}

  @requires((count) => count !== 13)
  async peek(count: number) {
    return this.stock - count;
  }
}

@Injectable()
@contracted.deferred
@invariant((self) => self.shelf !== undefined)
class Clerk implements OnModuleInit {
  @Inject(Shelf) shelf!: Shelf;
  isReady = false;

  onModuleInit() {
    this.isReady = true;
  }
}

@Injectable({ scope: Scope.REQUEST })
@invariant((self) => self.request.url.startsWith('/'))
class Visit {
  constructor(@Inject(REQUEST) readonly request: { url: string }) {}
}

@invariant((self) => self.shelf instanceof Shelf)
@Controller('above')
@UseGuards(RoleGuard)
@SetMetadata('role', 'reader')
class Above {
  constructor(readonly shelf: Shelf) {}

  @requires((count) => count > 0)
  @ensures((left) => left >= 0)
  @Get('peek/:count')
  @HttpCode(202)
  async peek(@Param('count', ParseIntPipe) count: number) {
    return this.shelf.peek(count);
  }

  @requires((count) => count > 0)
  @SetMetadata('role', 'admin')
  @Get('admin/:count')
  admin(@Param('count', ParseIntPipe) count: number) {
    return count;
  }

  @Get('relay')
  relay() {
    return this.peek(-1);
  }
}

@Controller('below')
@UseGuards(RoleGuard)
@SetMetadata('role', 'reader')
@invariant((self) => self.shelf instanceof Shelf)
class Below {
  constructor(readonly shelf: Shelf) {}

  @Get('peek/:count')
  @HttpCode(202)
  @requires((count) => count > 0)
  @ensures((left) => left >= 0)
  async peek(@Param('count', ParseIntPipe) count: number) {
    return this.shelf.peek(count);
  }

  @SetMetadata('role', 'admin')
  @Get('admin/:count')
  @requires((count) => count > 0)
  admin(@Param('count', ParseIntPipe) count: number) {
    return count;
  }

  @Get('relay')
  relay() {
    return this.peek(-1);
  }
}

@Controller('heir')
@contracted
class Heir extends Below {}

class Pages {
  @Get('page')
  page(@Query('number', ParseIntPipe) number: number) {
    return number;
  }
}

@Controller('visits')
@contracted
class Visits extends Pages {
  readonly hiddenLimit = 4711;

  constructor(private readonly visit: Visit) {
    super();
  }

  @Get('url')
  @requires.state((self, pin) => Number(pin) < self.hiddenLimit)
  url(@Query('pin') _pin: string) {
    return this.visit.request.url;
  }
}

@Module({
  controllers: [Above, Below, Heir, Visits],
  providers: [
    ...[Shelf, Clerk, Visit, ClientFaultFilter],
    { provide: 'STOCK', useValue: 20 },
    { provide: APP_FILTER, useExisting: ClientFaultFilter },
    { provide: APP_INTERCEPTOR, useExisting: ClientFaultFilter },
  ],
})
class Shop {}

let app: INestApplication;
before(async () => {
  app = await NestFactory.create(Shop, { logger: false, abortOnError: false });
  await app.listen(0, '127.0.0.1');
});
after(() => app.close());

async function get(path: string, role = 'reader') {
  const response = await fetch((await app.getUrl()) + path, { headers: { 'x-role': role } });
  return `${response.status} ${await response.text()}`;
}
const refused = (condition: string) => `400 {"message":"${condition}","error":"Bad Request","statusCode":400}`;
const serverError = '500 {"statusCode":500,"message":"Internal server error"}';

for (const [route, arrangement] of Object.entries({
  above: "contracts above Nest's decorators",
  below: "contracts below Nest's decorators",
  heir: 'inherited routes',
})) {
  describe(arrangement, () => {
    test('routes, status codes, pipes and injection work', async () => {
      assert.equal(await get(`/${route}/peek/3`), '202 17');
      assert.match(await get(`/${route}/peek/three`), /^400 .*numeric string is expected/);
    });

    test('guards see class and method metadata, and run before the precondition', async () => {
      assert.match(await get(`/${route}/peek/-1`, 'guest'), /^403 /);
      assert.match(await get(`/${route}/admin/1`), /^403 /);
      assert.equal(await get(`/${route}/admin/1`, 'admin'), '200 1');
    });

    test("the handler's own precondition is a 400, sync or async", async () => {
      assert.equal(await get(`/${route}/peek/-1`), refused('count > 0'));
      assert.equal(await get(`/${route}/admin/-1`, 'admin'), refused('count > 0'));
    });

    test("a precondition that the server's own code breaks is a 500", async () => {
      assert.equal(await get(`/${route}/peek/13`), serverError);
      assert.equal(await get(`/${route}/relay`), serverError);
    });

    test('a postcondition is a 500', async () => {
      assert.equal(await get(`/${route}/peek/21`), serverError);
    });
  });
}

test("a 400 holds neither the request's values nor the server's", async () => {
  assert.equal(await get('/visits/url?pin=98765'), refused('Number(pin) < self.hiddenLimit'));
});

test('a request-scoped provider is made for each request', async () => {
  assert.equal(await get('/visits/url?pin=1'), '200 /visits/url?pin=1');
  assert.equal(await get('/visits/url?pin=2'), '200 /visits/url?pin=2');
});

test('a route from a base class without contracts is served', async () => {
  assert.equal(await get('/visits/page?number=2'), '200 2');
});

test('a deferred invariant waits for property injection, and lifecycle hooks run', () => {
  const { shelf, isReady } = app.get(Clerk);
  assert.equal(shelf, app.get(Shelf));
  assert.equal(isReady, true);
});

test('a provider that is built wrongly stops the start', async () => {
  @Module({ providers: [Shelf, { provide: 'STOCK', useValue: -1 }] })
  class Broken {}
  const starting = NestFactory.createApplicationContext(Broken, { logger: false, abortOnError: false });
  await assert.rejects(starting, InvariantViolation);
});
