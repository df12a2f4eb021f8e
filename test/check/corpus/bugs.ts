// One planted bug for each file in this folder. A model wrote the classes and the bugs, without sight of the checker.

export interface Bug {
  /** The base name of the file that holds the mended twin. */
  name: string;
  what: string;
  /** Text that occurs once in the file. The buggy twin has `planted` in its place. */
  mended: string;
  planted: string;
  /** Statements over the file's exports, on which only the buggy twin breaks a contract. */
  witness: string;
}

export const BUGS: Bug[] = [
  {
    name: 'backoff',
    what: 'The delay is compared with the cap before it is doubled, and not after',
    mended: 'Math.min(wait * 2, this.capMs)',
    planted: 'wait < this.capMs ? wait * 2 : this.capMs',
    witness: 'const backoff = new Backoff(100, 300); backoff.next(); backoff.next();',
  },
  {
    name: 'bounded-stack',
    what: 'The test for a full stack is off by one',
    mended: '>= this.limit',
    planted: '> this.limit',
    witness: 'const stack = new BoundedStack(1); stack.tryPush(1); stack.tryPush(2);',
  },
  {
    name: 'carousel',
    what: 'Stepping back from the first slide gives a negative index',
    mended: 'this.#index + this.slides - 1',
    planted: 'this.#index - 1',
    witness: 'const carousel = new Carousel(3); carousel.previous();',
  },
  {
    name: 'cart',
    what: 'Removing an item leaves a discount that is larger than the subtotal',
    mended: 'this.discount = Math.min(this.discount, this.subtotal);',
    planted: '',
    witness: 'const cart = new Cart(); cart.add(500, 1); cart.applyCoupon(200); cart.remove(500);',
  },
  {
    name: 'chat-room',
    what: 'A banned member stays in the room',
    mended: 'this.#members.delete(user);',
    planted: '',
    witness: "const room = new ChatRoom(5); room.join('a'); room.ban('a');",
  },
  {
    name: 'checking-account',
    what: 'The check for funds leaves out the fee',
    mended: 'total > this.#cents',
    planted: 'cents > this.#cents',
    witness: 'const account = new CheckingAccount(100); account.withdraw(100);',
  },
  {
    name: 'circuit-breaker',
    what: 'A successful probe closes the circuit and keeps the old failures',
    mended: 'if (this.state === Circuit.HalfOpen) this.state = Circuit.Closed;\n    this.failures = 0;',
    planted: 'if (this.state === Circuit.HalfOpen) this.state = Circuit.Closed;\n    else this.failures = 0;',
    witness:
      'const breaker = new CircuitBreaker(1); breaker.recordFailure(); breaker.probe(); breaker.recordSuccess();',
  },
  {
    name: 'connection-pool',
    what: 'Giving back a broken connection loses its permit',
    mended: "this.gate.release();\n    return broken ? 'closed' : 'kept';",
    planted: "if (broken) return 'closed';\n    this.gate.release();\n    return 'kept';",
    witness: 'const pool = new ConnectionPool(1); pool.borrow(); pool.giveBack(true);',
  },
  {
    name: 'gift-card',
    what: 'The balance is changed before the refusal is thrown',
    mended: "if (cents > this.remaining) throw new RangeError('not enough on the card');\n    this.spent += cents;",
    planted: "this.spent += cents;\n    if (cents > this.remaining) throw new RangeError('not enough on the card');",
    witness: 'const card = new GiftCard(10); card.redeem(11);',
  },
  {
    name: 'job-queue',
    what: 'A failed job goes back in the queue but stays counted as running',
    mended: 'this.finish();',
    planted: '',
    witness: "const queue = new JobQueue(2); queue.add('a'); queue.start(); queue.retry('a');",
  },
  {
    name: 'lease',
    what: 'Releasing a lease leaves its expiry behind',
    mended: 'this.expiresAt = undefined;',
    planted: '',
    witness: "const lease = new Lease(30); lease.acquire('a', 0); lease.release('a');",
  },
  {
    name: 'lift',
    what: 'The lift leaves with its doors open',
    mended: 'this.doorsOpen = false;',
    planted: '',
    witness: 'const lift = new Lift(5); lift.openDoors(); lift.call(3);',
  },
  {
    name: 'order',
    what: 'A cancelled order that was paid keeps its payment',
    mended: 'this.paidCents = 0;',
    planted: '',
    witness: 'const order = new Order(); order.place(); order.pay(500); order.cancel();',
  },
  {
    name: 'page-count',
    what: 'A last page that is not full is left out',
    mended: 'Math.ceil',
    planted: 'Math.floor',
    witness: 'pageCount(11, 10);',
  },
  {
    name: 'paginator',
    what: 'An empty list has no pages, so the current page becomes 0',
    mended: 'Math.max(1, Math.ceil(total / this.pageSize))',
    planted: 'Math.ceil(total / this.pageSize)',
    witness: 'const paginator = new Paginator(10); paginator.setTotal(0);',
  },
  {
    name: 'pin-lock',
    what: 'The card is locked one wrong try late',
    mended: 'this.#failures >= MAX_TRIES',
    planted: 'this.#failures > MAX_TRIES',
    witness: "const lock = new PinLock('1234'); lock.enter('0000'); lock.enter('0000'); lock.enter('0000');",
  },
  {
    name: 'range-slider',
    what: 'The lower thumb is clamped to the track, and can pass the upper one',
    mended: 'this.min, this.high',
    planted: 'this.min, this.max',
    witness: 'const slider = new RangeSlider(0, 10); slider.moveHigh(4); slider.moveLow(6);',
  },
  {
    name: 'ref-count',
    what: 'A weak reference can revive a resource that was freed',
    mended: 'if (this.#freed) return false;',
    planted: '',
    witness: 'const count = new RefCount(); count.release(); count.tryUpgrade();',
  },
  {
    name: 'ring-buffer',
    what: 'The read position does not wrap',
    mended: '(this.head + 1) % this.capacity',
    planted: 'this.head + 1',
    witness: 'const ring = new RingBuffer(2); ring.write(1); ring.read(); ring.write(2); ring.read();',
  },
  {
    name: 'savings-account',
    what: 'The override reports the amount asked for, and not the amount paid',
    mended: 'this.withdrawals++;\n    return paid;',
    planted: 'this.withdrawals++;\n    return amount;',
    witness: 'const account = new SavingsAccount(); account.deposit(1000); account.withdraw(950);',
  },
  {
    name: 'screening',
    what: 'One seat too many can be booked',
    mended: 'seats > this.free',
    planted: 'seats - 1 > this.free',
    witness: 'const screening = new Screening(2); screening.book(2); screening.book(1);',
  },
  {
    name: 'selection',
    what: 'Deleting text leaves the end of the selection past the end of the text',
    mended: 'this.end = this.start;',
    planted: '',
    witness: 'const selection = new Selection(5); selection.select(1, 5); selection.deleteSelected();',
  },
  {
    name: 'session-registry',
    what: 'A user who logs in again is counted twice',
    mended: 'if (!this.lastSeen.has(user)) this.online++;',
    planted: 'this.online++;',
    witness: "const sessions = new SessionRegistry(); sessions.logIn('a', 1); sessions.logIn('a', 2);",
  },
  {
    name: 'split-bill',
    what: 'The share is rounded to the nearest cent, so the shares can add up to more than the bill',
    mended: 'Math.floor',
    planted: 'Math.round',
    witness: 'const bill = new SplitBill(5); bill.addGuest(); bill.settle();',
  },
  {
    name: 'stock-item',
    what: 'Shipping leaves the units reserved',
    mended: 'this.reserved -= units;',
    planted: '',
    witness: 'const item = new StockItem(); item.receive(5); item.reserve(3); item.ship(3);',
  },
  {
    name: 'storage-quota',
    what: 'A new limit is compared with the free space, and not with what is used',
    mended: 'this.used) return',
    planted: 'this.free) return',
    witness: 'const quota = new StorageQuota(10); quota.allocate(8); quota.resize(5);',
  },
  {
    name: 'thermostat',
    what: 'The dead band has the wrong sign when cooling',
    mended: 'celsius > this.target + DEAD_BAND',
    planted: 'celsius > this.target - DEAD_BAND',
    witness: "const thermostat = new Thermostat(); thermostat.setMode('cool'); thermostat.sense(20);",
  },
  {
    name: 'time-of-day',
    what: 'An hour that is carried from the minutes does not wrap at midnight',
    mended: '(this.hour + carry) % 24',
    planted: 'this.hour + (carry % 24)',
    witness: 'const time = new TimeOfDay(23, 30); time.addMinutes(45);',
  },
  {
    name: 'token-bucket',
    what: 'A refill is not capped at the burst size',
    mended: 'Math.min(this.burst, this.tokens + earned)',
    planted: 'this.tokens + earned',
    witness: 'const bucket = new TokenBucket(5, 1); bucket.refill(1);',
  },
  {
    name: 'undo-history',
    what: 'An edit after an undo keeps the steps that could be redone',
    mended: 'this.future = [];',
    planted: '',
    witness: "const history = new UndoHistory(); history.record('a'); history.undo(); history.record('b');",
  },
  {
    name: 'upload',
    what: "The last chunk is always given a full chunk's size",
    mended: 'Math.min(this.chunkSize, this.size - this.sent)',
    planted: 'Math.min(this.chunkSize, this.size)',
    witness: 'const upload = new Upload(10, 4); upload.sendChunk(); upload.sendChunk(); upload.sendChunk();',
  },
  {
    name: 'window-limiter',
    what: "A new window begins with the old window's count",
    mended: 'this.used = 0;',
    planted: '',
    witness: 'const limiter = new WindowLimiter(1, 1000); limiter.allows(0); limiter.allows(1000);',
  },
];
