import 'reflect-metadata';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import { IsEmail, IsInt, Min, ValidateNested, validateSync, type ValidationError } from 'class-validator';
import { contracted, ensures, invariant, InvariantViolation, PostconditionViolation, rule, validate } from 'ts-proviso';
import { between } from 'ts-proviso/guards';

const faults = (errors: ValidationError[]): string[] =>
  errors.flatMap(({ property, constraints = {}, children = [] }) =>
    [...Object.keys(constraints), ...faults(children)].map((fault) => `${property}.${fault}`),
  );

@contracted.deferred
@invariant((self) => self.from <= self.to)
class Period {
  @IsInt() from!: number;
  @IsInt() to!: number;

  length() {
    return this.to - this.from;
  }
}

@contracted.deferred
class Signup {
  @IsEmail() @Transform(({ value }) => value.trim()) email!: string;
  @Min(1) @rule(between(1, 9)) seats!: number;
  @ValidateNested() @Type(() => Period) period!: Period;
}

const good = { email: 'box@example.com', seats: 2, period: { from: 1, to: 4 } };

test('good data is transformed, passes, and comes back the same', () => {
  const signup = plainToInstance(Signup, { ...good, email: ' box@example.com ' });
  assert.deepEqual(validateSync(signup, { whitelist: true, forbidNonWhitelisted: true }), []);
  assert.equal(signup.period.length(), 3);
  assert.deepEqual(instanceToPlain(signup), good);
});

test("each of class-validator's rules fires once, nested ones too, beside @rule", () => {
  const signup = plainToInstance(Signup, { email: 'none', seats: 0, period: { from: 0.5, to: 4 } });
  assert.deepEqual(faults(validateSync(signup)), ['email.isEmail', 'seats.min', 'period.from.isInt']);
  assert.deepEqual(validate(signup), [{ path: 'seats', message: 'seats must be between 1 and 9' }]);
});

test('the invariant catches what the field rules let through', () => {
  const period = plainToInstance(Period, { from: 4, to: 1 });
  assert.deepEqual(validateSync(period), []);
  assert.throws(() => period.length(), InvariantViolation);
});

test('a subclass inherits and overrides rules', () => {
  @contracted
  class Group extends Signup {
    @Min(5) override seats = 0;
  }
  const group = plainToInstance(Group, { ...good, email: 'none', seats: 0 });
  assert.deepEqual(faults(validateSync(group)).sort(), ['email.isEmail', 'seats.min']);
});

test('a rule and a postcondition share a getter, in either order', () => {
  class Box {
    constructor(private readonly side: number) {}
    @IsInt()
    @ensures((width) => width > 0)
    get width() {
      return this.side;
    }
    @ensures((height) => height > 0)
    @IsInt()
    get height() {
      return this.side;
    }
  }
  assert.deepEqual(faults(validateSync(new Box(0.5))), ['width.isInt', 'height.isInt']);
  assert.throws(() => new Box(0).width, PostconditionViolation);
  assert.throws(() => new Box(0).height, PostconditionViolation);
});
