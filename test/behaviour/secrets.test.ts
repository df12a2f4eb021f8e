import { inspect } from 'node:util';
import { contracted, ContractViolation, ensures, requires, rule, validate } from 'ts-proviso';
import { each, matches, notBlank, oneOf } from 'ts-proviso/guards';
import { S, SHAPES } from './secret-shapes';
import { around, use, violationOf } from './support';

/** The violation of a precondition on `run(first, second)`. */
function refusal(check: any, args: unknown[], options?: any) {
  class Task {
    @requires(check, options) run(first?: any, second?: any) {
      return [first, second];
    }
  }
  return violationOf(() => new Task().run(...args));
}

const allOf = (violation: ContractViolation) =>
  [violation.message, violation.stack, JSON.stringify(violation), inspect(violation, { depth: null })].join();

const SECRET = 'hunter2';
const expectHidden = (violation: ContractViolation) => {
  expect(allOf(violation)).not.toContain(SECRET);
  expect(violation.message).toContain('[redacted]');
};

test.each([
  'password',
  'newPassword',
  'token',
  'refresh_token',
  'apiKey',
  'API_KEY',
  'x-api-key',
  'clientSecret',
  'Authorization',
  'privateKey',
  'private_key',
  'passphrase',
  'pwd',
  'Cookie',
  'set-cookie',
  'credentials',
  'jwt',
  'sessionId',
  'SESSION_ID',
  'cardNumber',
])('%s is redacted at any depth', (key) => {
  for (const value of [{ [key]: SECRET }, [{ user: { [key]: [SECRET] } }], new Map([[key, SECRET]])]) {
    expectHidden(refusal((given: unknown) => !given, [value]));
  }
});

test("by the predicate's name for it", () => {
  expectHidden(refusal((password: string) => password === '', [SECRET]));
  expectHidden(refusal((user: any) => user.token.value === '', [{ token: { value: SECRET } }]));
  expectHidden(refusal(({ apiKey: given }: any) => given === '', [{ apiKey: SECRET }]));
});

class Login {
  secret = SECRET;
  @requires((_, given) => given === '') plain(_user: string, _password: string) {}
  @requires.state((_, given) => given === '') state(_password: string) {}
  @requires(Number.isInteger) native(_password: string) {}
  @ensures((_, { args }) => args.includes('')) after(_password: string) {}
  @ensures.old((self) => self.secret, (_, { old }) => old === '') rotate() {}
  @ensures((result) => result === '') issueToken() {
    return SECRET;
  }
  @requires((given) => given === '') set apiKey(_: string) {}
}
test.each<[string, (login: Login) => unknown]>([
  ['a parameter', (login) => login.plain('ops', SECRET)],
  ['a parameter after `self`', (login) => login.state(SECRET)],
  ['a parameter of a native predicate', (login) => login.native(SECRET)],
  ['`args`', (login) => login.after(SECRET)],
  ['`old`', (login) => login.rotate()],
  ['a result', (login) => login.issueToken()],
  ["a setter's value", (login) => (login.apiKey = SECRET)],
])("by the member's name for %s", (_, run) => {
  expectHidden(violationOf(() => run(new Login())));
});

test("by the member's own name, or by a parameter's name in the member that it overrides", () => {
  @contracted
  class Proxied extends Login {
    override plain(..._args: string[]) {}
    @requires((given) => given === '') setPassword(_value: string) {}
  }
  expectHidden(violationOf(() => new Proxied().plain('ops', SECRET)));
  expectHidden(violationOf(() => new Proxied().setPassword(SECRET)));
});

test("`redact` and values: 'hide' show no values, and still the condition", () => {
  const redacted = refusal((given: string) => given === '', [SECRET], { redact: true });
  use({ values: 'hide' });
  for (const violation of [redacted, refusal((given: string) => given === '', [SECRET])]) {
    expect(violation.values).toEqual({});
    expect(violation.stack).not.toContain(SECRET);
    expect(violation.message).toContain('given');
  }
});

test.each(['maxTokens', 'tokenCount', 'tokenizer', 'passenger', 'compass', 'sessions', 'key', 'cardinal'])(
  '%s is no secret',
  (key) => {
    expect(refusal((given: unknown) => !given, [{ [key]: 4096 }]).values.given).toBe(`{ ${key}: 4096 }`);
  },
);

test.each([
  [['postgres://app', `${SECRET}@db/shop`].join(':'), 'postgres://[redacted]@db/shop'],
  [`https://${SECRET}@git.example/a.git`, 'https://[redacted]@git.example/a.git'],
  [`https://a.example/?page=2&access_token=${SECRET}`, 'https://a.example/?page=2&access_token=[redacted]'],
  [`Server=db;Password=${SECRET};Port=1`, 'Server=db;Password=[redacted];Port=1'],
  ['https://a.example:8080/@scope/name', 'https://a.example:8080/@scope/name'],
])('the address %s is shown as %s', (address, shown) => {
  expect(refusal((url: string) => !url, [address]).values).toEqual({ url: `"${shown}"` });
});

test.each([
  [JSON.stringify({ user: 'ops', password: `${SECRET} too` }), '{"user":"ops","password":"[redacted]"}'],
  [JSON.stringify({ next: `/a?token=${SECRET}&b` }), '{"next":"/a?token=[redacted]&b"}'],
  [`Authorization: Bearer ${SECRET}\nAccept: */*`, 'Authorization: [redacted]\nAccept: */*'],
])('the text %j is shown as %j', (text, shown) => {
  expect(refusal((body: string) => !body, [text]).values).toEqual({ body: JSON.stringify(shown) });
});

test.each(Object.entries(SHAPES))('a secret %s is hidden', (_, shapes) => {
  const reports = shapes.map((shape) => refusal((given: unknown) => !given, [shape]));
  expect(
    reports.filter((it) => allOf(it).includes(S) || !it.message.includes('[redacted]')).map((it) => it.values),
  ).toEqual([]);
});

test('a secret is hidden where the argument before it is its name', () => {
  const check = (_name: string, given: string) => !given;
  expectHidden(refusal(check, ['Authorization', SECRET]));
  expect(refusal(check, ['Accept', 'text/html']).values).toEqual({ given: '"text/html"' });
});

test('a credential that one text gives away is hidden in another', () => {
  for (const text of [`Authorization: Bearer ${S}`, `a=1 token=${S} b=2`, JSON.stringify({ pwd: S })])
    expect(refusal((_: string, copy: string) => !copy, [text, S]).values).toEqual({ copy: '[redacted]' });
});

test.each([
  ['Bearer bonds, in the Basic subscription'],
  ['http://auth-service:8080/a?page=2&keyword=tea'],
  ['at src/token.ts:12:3'],
  ['createS3BucketWithVersioning 123e4567-e89b-12d3-a456-426614174000'],
  ['da39a3ee5e6b4b0d3255bfef95601890afd80709'],
  ['{"author":"Ann","key":"a"}'],
  [{ author: 'Ann', cacheKey: 'a', publicKey: 'b', renderPass: 2 }],
  [{ name: 'colour', value: 'red' }],
  [['Host', 'a.example']],
])('%j holds no secret', (value) => {
  expect(refusal((given: unknown) => !given, [value]).message).not.toContain('[redacted]');
});

describe('where the name of a parameter is lost, a string is shown by its length', () => {
  const LENGTH = `[string of length ${SECRET.length}]`;

  test("under another library's decorator", () => {
    class Auth {
      @requires.args([notBlank, matches(/.{12}/)])
      @around((proceed, args) => proceed(...args))
      login(_user: string, _password: string) {}
    }
    expect(violationOf(() => new Auth().login('ops', SECRET)).values).toEqual({ 'argument 2': LENGTH });
  });

  test('in an inherited constructor', () => {
    class Base {
      constructor(_user: string, _password: string) {}
    }
    @requires.args([notBlank, matches(/.{12}/)])
    class Session extends Base {}
    expect(Object.values(violationOf(() => new Session('ops', SECRET)).values)).toEqual([LENGTH]);
  });

  test('and a number is still shown', () => {
    class Auth {
      @requires(Number.isInteger) @around((proceed, args) => proceed(...args)) wait(_seconds: number) {}
    }
    expect(violationOf(() => new Auth().wait(1.5)).values).toEqual({ 'argument 1': '1.5' });
  });
});

describe('a value is redacted with a secret', () => {
  class Vault {
    @ensures((hash, { args: [given] }) => hash.length > given.length)
    copy(password: string) {
      return password;
    }
    @ensures((shouted) => shouted === '')
    shout(password: string) {
      return password.toUpperCase();
    }
    @requires((user) => user === '')
    enter(_user: string, _password: string) {}
    @requires((_, again) => again === '')
    confirm(_password: string, _again: string) {}
    @requires((password) => BigInt(password) > 0)
    parse(_password: string) {}
  }

  test.each<[string, (vault: Vault) => unknown]>([
    ['that it is computed from', (vault) => vault.shout(SECRET)],
    ['that it is returned for', (vault) => vault.copy(SECRET)],
    ['that it equals', (vault) => vault.enter(SECRET, SECRET)],
    ['that it quotes', (vault) => vault.confirm(SECRET, `${SECRET}!`)],
    ['that an error of the predicate quotes', (vault) => vault.parse(SECRET)],
  ])('%s', (_, run) => {
    expect(allOf(violationOf(() => run(new Vault()))).toLowerCase()).not.toContain(SECRET);
  });

  test('and such an error is still the cause', () => {
    expect((violationOf(() => new Vault().parse(SECRET)).cause as Error).message).toContain(SECRET);
  });
});

describe("a guard's own arguments", () => {
  class Api {
    @rule(oneOf(SECRET)) apiKey = 'wrong';
    @rule(oneOf(SECRET), { redact: true }) code = 'wrong';
    @rule(oneOf('eu', 'us')) region = 'wrong';
  }
  class Client {
    @requires(oneOf(SECRET, 'other')) call(apiKey: string) {
      return apiKey;
    }
  }

  test('are hidden with `redact`, also inside another guard', () => {
    expectHidden(refusal(oneOf(SECRET, 'other'), ['wrong'], { redact: true }));
    expectHidden(refusal(each(oneOf(SECRET)), [['wrong']], { redact: true }));
  });

  test('are hidden where the subject is a secret', () => {
    expect(violationOf(() => new Client().call('wrong')).condition).toBe('apiKey must be one of [redacted]');
  });

  test('are hidden by `validate` in the same cases', () => {
    expect(validate(new Api()).map(({ message }) => message)).toEqual([
      'apiKey must be one of [redacted]',
      'code must be one of [redacted]',
      'region must be one of "eu", "us"',
    ]);
  });
});
