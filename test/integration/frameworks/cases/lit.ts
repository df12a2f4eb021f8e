import assert from 'node:assert/strict';
import { test } from 'node:test';
import { configure, invariant } from 'ts-proviso';
import { holds, outside, wasChecked } from './outside';

// Lit reads these as it loads.
if (!('customElements' in globalThis)) {
  const { window } = new (require('jsdom').JSDOM)('<body></body>');
  const names = ['HTMLElement', 'customElements', 'document', 'Document', 'CSSStyleSheet', 'ShadowRoot'];
  for (const name of names) Object.assign(globalThis, { [name]: window[name] });
}
const { html, LitElement } = require('lit') as typeof import('lit', { with: { 'resolution-mode': 'import' } });

function define<T extends CustomElementConstructor>(type: T): T {
  customElements.define(`x-${crypto.randomUUID()}`, type);
  return type;
}

async function counting(onClass: any) {
  const log: unknown[] = [];
  @onClass
  class Counter extends LitElement {
    static override properties = { count: { type: Number, reflect: true } };
    declare count: number;
    constructor() {
      super();
      this.count = 0;
    }
    add(by: number) {
      this.count += by;
    }
    override render() {
      return html`<button @click=${() => this.add(10)}>${this.count}</button>`;
    }
    override updated() {
      log.push(this.shadowRoot!.textContent, this.getAttribute('count'));
    }
  }
  const counter = new (define(Counter))();
  outside(counter, () => counter.add(1));
  document.body.append(counter);
  await counter.updateComplete;
  for (const by of [2, 3]) outside(counter, () => counter.add(by));
  outside(counter, () => (counter.count *= 2));
  await counter.updateComplete;
  const button = counter.shadowRoot!.querySelector('button')!;
  outside(counter, () => button.click());
  await counter.updateComplete;
  outside(counter, () => counter.setAttribute('count', '7'));
  await counter.updateComplete;
  outside(counter, () => counter.remove());
  return { log, wasChecked: wasChecked(counter) };
}

test('an element renders the same with contracts, and outside calls are checked', async () => {
  const { log } = await counting(() => {});
  assert.deepEqual(log, ['1', '1', '12', '12', '22', '22', '7', '7']);
  assert.deepEqual(await counting(invariant(holds)), { log, wasChecked: true });
});

function defineStock() {
  @invariant((self) => self.items >= 0)
  class Stock extends LitElement {
    items = 0;
    drop() {
      this.requestUpdate();
      this.items -= 5;
    }
  }
  return define(Stock);
}

test("a faulty method is named while an update is pending, and again when Lit's own call ends", async (t) => {
  const warn = t.mock.method(console, 'warn', () => {});
  const stock = document.body.appendChild(new (defineStock())());
  await stock.updateComplete;
  stock.drop();
  assert.match(warn.mock.calls[0]!.arguments[0], /Stock\.drop broke this contract/);
  await assert.rejects(stock.updateComplete, /It was already false when Stock\.drop ended/);
});

test("with `overlap: 'check'` it is a violation, in an element that was never attached too", () => {
  const Stock = defineStock();
  configure(Stock, { overlap: 'check' });
  assert.throws(() => new Stock().drop(), { name: 'InvariantViolation', target: 'Stock.drop', blame: 'callee' });
});
