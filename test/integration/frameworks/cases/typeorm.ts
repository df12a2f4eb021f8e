import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { contracted, invariant, InvariantViolation, PreconditionViolation, requires, rule, validate } from 'ts-proviso';
import { notBlank } from 'ts-proviso/guards';
import {
  AfterLoad,
  BaseEntity,
  BeforeInsert,
  BeforeUpdate,
  Column,
  DataSource,
  Entity,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
} from 'typeorm';

@Entity()
@contracted.deferred
@invariant((self) => self.balance >= 0)
class Account {
  @PrimaryGeneratedColumn() id!: number;
  @Column() balance!: number;

  @requires((amount) => amount > 0)
  withdraw(amount: number) {
    this.balance -= amount;
  }
}

@Entity()
@contracted.deferred
@invariant((self) => self.start < self.end)
class Booking {
  @PrimaryGeneratedColumn() id!: number;
  @Column() start!: number;
  @Column() end!: number;

  // Like any public method, this empty one checks the invariant.
  @AfterLoad()
  @BeforeInsert()
  @BeforeUpdate()
  check() {}
}

@Entity()
@contracted.deferred
class Shelf extends BaseEntity {
  @PrimaryGeneratedColumn() id!: number;
  @Column() @rule(notBlank) label!: string;
  @OneToMany(() => Box, (box) => box.shelf, { cascade: true }) boxes!: Box[];
}

@Entity()
@contracted.deferred
@invariant((self) => self.weight > 0)
class Box {
  @PrimaryGeneratedColumn() id!: number;
  @Column() weight!: number;
  @ManyToOne(() => Shelf, (shelf) => shelf.boxes) shelf!: Shelf;

  lighten(by: number) {
    this.weight -= by;
  }
}

async function open(t: TestContext, entities: (new () => object)[], entitySkipConstructor = false) {
  const source = await new DataSource({
    type: 'sqljs',
    synchronize: true,
    entities,
    entitySkipConstructor,
  }).initialize();
  t.after(() => source.destroy());
  return source;
}

for (const skipsConstructor of [false, true]) {
  test(`an entity saves, loads and is checked, with entitySkipConstructor: ${skipsConstructor}`, async (t) => {
    const accounts = (await open(t, [Account], skipsConstructor)).getRepository(Account);
    const { id } = await accounts.save(accounts.create({ balance: 100 }));
    const loaded = await accounts.findOneByOrFail({ id });
    assert.ok(loaded instanceof Account);
    loaded.withdraw(30);
    await accounts.save(loaded);
    assert.deepEqual(await accounts.query('SELECT * FROM account'), [{ id, balance: 70 }]);
    assert.throws(() => loaded.withdraw(0), PreconditionViolation);
    assert.throws(() => loaded.withdraw(71), InvariantViolation);
  });
}

test('a bad row loads, and is caught at the first call', async (t) => {
  const accounts = (await open(t, [Account])).getRepository(Account);
  await accounts.query('INSERT INTO account (balance) VALUES (-5)');
  const [loaded] = await accounts.find();
  assert.throws(() => loaded.withdraw(1), InvariantViolation);
});

test('an empty listener checks on load, insert and update', async (t) => {
  const bookings = (await open(t, [Booking])).getRepository(Booking);
  await assert.rejects(bookings.save(bookings.create({ start: 2, end: 1 })), InvariantViolation);
  await bookings.save(bookings.create({ start: 1, end: 2 }));
  const [loaded] = await bookings.find();
  loaded.end = 0;
  await assert.rejects(bookings.save(loaded), InvariantViolation);
  assert.deepEqual(await bookings.query('SELECT start, end FROM booking'), [{ start: 1, end: 2 }]);
  await bookings.query('UPDATE booking SET start = 9');
  await assert.rejects(bookings.find(), InvariantViolation);
});

test('a partial select breaks the invariant that a listener checks', async (t) => {
  const bookings = (await open(t, [Booking])).getRepository(Booking);
  await bookings.save(bookings.create({ start: 1, end: 2 }));
  await assert.rejects(bookings.find({ select: { id: true } }), InvariantViolation);
});

test('relations, cascades, rules and active records work', async (t) => {
  await open(t, [Shelf, Box]);
  await Shelf.create({ label: 'top', boxes: [{ weight: 2 }] }).save();
  const [shelf] = await Shelf.find({ relations: { boxes: true } });
  assert.throws(() => shelf.boxes[0].lighten(2), InvariantViolation);
  shelf.label = ' ';
  assert.deepEqual(validate(shelf), [{ path: 'label', message: 'label must not be blank' }]);
});

test('without `deferred`, the empty object that TypeORM makes is refused', async (t) => {
  @Entity()
  @invariant((self) => self.balance >= 0)
  class Eager {
    @PrimaryGeneratedColumn() id!: number;
    @Column() balance!: number;
  }
  await assert.rejects(open(t, [Eager]), InvariantViolation);
});

test('above @Entity, a class decorator hides the entity from TypeORM', async (t) => {
  @contracted.deferred
  @Entity()
  class Misordered {
    @PrimaryGeneratedColumn() id!: number;
  }
  const source = await open(t, [Misordered]);
  await assert.rejects(async () => source.getRepository(Misordered).find(), /No metadata for "Misordered"/);
});
