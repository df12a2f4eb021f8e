// The encoding that proofs rest on. It states only what is true of doubles, so what has no solution here has none in a run.
import { MAX_SIZE, type Term } from '../logic/terms';
import { Encoding } from './encoding';
import { areApart, type Double, isFinite, LARGE, orderOfRoundings, type Rounding, rounding, SAFE } from './rounding';
import { all, any, below, minus, no, numeral, over, pick, plus, same, size, times, upTo, when } from './smt';
import { declareLengths, lengthName, relateStrings } from './strings';

const isZero = ({ value }: Double): string => same(value, '0.0');
const isInfinite = (x: Double): string => all(no(x.isNaN), no(isFinite(x)));
const haveOneSign = (a: Double, b: Double): string => same(below(a.value, '0.0'), below(b.value, '0.0'));
const infinity = (isPositive: string): string => pick(isPositive, 'infinity', minus('infinity'));

/**
 * A double is a real value, with flags for NaN and for being whole. `infinity` is a real above all finite values.
 * A thorough encoding also multiplies unknowns, and relates each rounding to all others. It proves more, and is slower.
 */
export class Doubles extends Encoding {
  readonly #doubles = new Map<Term, Double>();
  readonly #roundings: Rounding[] = [];
  /** The results of `floor`, `round` and `%`, and the quotients of `%`. */
  readonly #wholeParts: Double[] = [];

  constructor(
    terms: readonly Term[],
    readonly isThorough: boolean,
  ) {
    super(terms);
    this.script.assert(below(times('4.0', LARGE), this.script.declare('infinity', 'Real')));
    declareLengths(this.parts, (name) => this.script.declare(name, 'Real'));
  }

  protected number(term: Term): string {
    const double = this.#double(term);
    this.#doubles.set(term, double);
    return double.value;
  }

  protected test({ operation, operands }: Term): string {
    const [a, b] = operands.map((it) => this.#doubles.get(it)!) as [Double, Double];
    if (operation === 'isNaN') return a.isNaN;
    if (operation === 'isFinite') return isFinite(a);
    if (operation === 'isInteger') return a.isInteger;
    this.script.assert(areApart(a, b));
    const compare = operation === 'less' ? below : operation === 'atMost' ? upTo : same;
    return all(no(a.isNaN), no(b.isNaN), compare(a.value, b.value));
  }

  protected finish(): void {
    relateStrings(this, this.parts);
    if (!this.isThorough) return;
    const leaves = this.parts.filter(({ sort, operands }) => sort === 'number' && operands.length === 0);
    const anchors = [...leaves.map((it) => this.#doubles.get(it)!), ...this.#wholeParts];
    this.script.assert(...orderOfRoundings(this.#roundings, anchors));
    for (const whole of this.#wholeParts) this.script.assert(...anchors.map((it) => areApart(whole, it)));
  }

  #double(term: Term): Double {
    const { script } = this;
    const name = `t${term.id}`;
    const [a, b, c] = term.operands.map((it) => this.#doubles.get(it)!) as [Double, Double, Double];
    const defined = (value: string, isNaN: string, isInteger: string): Double => ({
      value: script.define(name, 'Real', value),
      isNaN: script.define(`${name}n`, 'Bool', isNaN),
      isInteger: script.define(`${name}i`, 'Bool', isInteger),
    });
    switch (term.operation) {
      case 'constant':
        return this.#constant(term.value as number);
      case 'variable':
        if (!term.isSize) return this.#unknown(name);
        script.assert(upTo('0.0', script.declare(name, 'Real'), numeral(MAX_SIZE)));
        return this.#whole(name);
      case 'length':
        return this.#whole(lengthName(term.operands[0]!));
      case 'choose': {
        const test = this.nameOf(term.operands[0]!);
        return defined(
          pick(test, b.value, c.value),
          pick(test, b.isNaN, c.isNaN),
          pick(test, b.isInteger, c.isInteger),
        );
      }
      case 'min':
      case 'max': {
        const isFirst = term.operation === 'min' ? upTo(a.value, b.value) : upTo(b.value, a.value);
        const isNaN = any(a.isNaN, b.isNaN);
        script.assert(areApart(a, b));
        return defined(pick(isFirst, a.value, b.value), isNaN, all(no(isNaN), pick(isFirst, a.isInteger, b.isInteger)));
      }
      case 'negate':
        return defined(minus(a.value), a.isNaN, a.isInteger);
      case 'abs':
        return defined(size(a.value), a.isNaN, a.isInteger);
      case 'floor':
      case 'round':
        return this.#floor(name, a, term.operation === 'round' ? '0.5' : '0.0');
      case 'add':
        return this.#sum(name, a, b);
      case 'subtract':
        return this.#sum(name, a, { ...b, value: minus(b.value) });
      case 'multiply':
        return this.#product(name, a, b);
      case 'divide':
        return this.#quotient(name, a, b);
      case 'remainder':
        return this.#remainder(name, a, b);
      default:
        throw new Error(`ts-proviso: no encoding for '${term.operation}'. This is a bug in ts-proviso.`);
    }
  }

  #constant(known: number): Double {
    const flags = { isNaN: `${Number.isNaN(known)}`, isInteger: `${Number.isInteger(known)}` };
    if (!Number.isFinite(known)) return { value: infinity(`${known > 0}`), ...flags };
    if (Math.abs(known) > 2 ** 53) this.script.assert(below(numeral(Math.abs(known)), 'infinity'));
    return { value: numeral(known), known, ...flags };
  }

  #whole(value: string): Double {
    this.script.assert(any(same(value, '0.0'), upTo('1.0', value)));
    return { value, isNaN: 'false', isInteger: 'true' };
  }

  #unknown(name: string): Double {
    const { script } = this;
    const x = {
      value: script.declare(name, 'Real'),
      isNaN: script.declare(`${name}n`, 'Bool'),
      isInteger: script.declare(`${name}i`, 'Bool'),
    };
    script.assert(
      upTo(minus('infinity'), name, 'infinity'),
      when(x.isInteger, all(isFinite(x), any(isZero(x), upTo('1.0', name), upTo(name, '(- 1.0)')))),
      when(all(isFinite(x), any(isZero(x), upTo(SAFE, name), upTo(name, minus(SAFE)))), x.isInteger),
    );
    return x;
  }

  /** The greatest whole number up to `a + offset`. */
  #floor(name: string, a: Double, offset: string): Double {
    const result = this.#unknown(name);
    const limit = plus(a.value, offset);
    this.script.assert(
      same(result.isNaN, a.isNaN),
      when(any(a.isInteger, isInfinite(a)), same(name, a.value)),
      when(isFinite(a), all(result.isInteger, upTo(name, limit), below(limit, plus(name, '1.0')))),
      areApart(result, a),
    );
    this.#wholeParts.push(result);
    return result;
  }

  #rounded(name: string, details: Omit<Rounding, 'result'>): Double {
    const result = this.#unknown(name);
    this.script.assert(rounding({ ...details, result }));
    this.#roundings.push({ ...details, result });
    return result;
  }

  #sum(name: string, a: Double, b: Double): Double {
    const applies = this.script.define(`${name}f`, 'Bool', all(isFinite(a), isFinite(b)));
    const exact = plus(a.value, b.value);
    const isWhole = all(a.isInteger, b.isInteger);
    const result = this.#rounded(name, { applies, exact, isWhole, anchors: [a, b], mayUnderflow: false });
    this.script.assert(
      same(result.isNaN, any(a.isNaN, b.isNaN, all(isInfinite(a), same(a.value, minus(b.value))))),
      when(all(no(result.isNaN), no(applies)), same(name, pick(isFinite(a), b.value, a.value))),
      // Next to the largest double, the step to infinity is far more than this.
      when(all(applies, any(upTo(size(a.value), LARGE), upTo(size(b.value), LARGE))), isFinite(result)),
    );
    return result;
  }

  #product(name: string, a: Double, b: Double): Double {
    const { script } = this;
    const applies = script.define(`${name}f`, 'Bool', all(isFinite(a), isFinite(b)));
    const isLinear = a.known !== undefined || b.known !== undefined;
    const exact = isLinear ? times(a.value, b.value) : script.declare(`${name}e`, 'Real');
    if (!isLinear) this.#relateFactors(applies, a.value, b.value, exact);
    const isWhole = all(a.isInteger, b.isInteger);
    const result = this.#rounded(name, { applies, exact, isWhole, anchors: [a, b], mayUnderflow: true });
    const isUndefined = any(all(isInfinite(a), isZero(b)), all(isZero(a), isInfinite(b)));
    script.assert(
      same(result.isNaN, any(a.isNaN, b.isNaN, isUndefined)),
      when(all(no(result.isNaN), no(applies)), same(name, infinity(haveOneSign(a, b)))),
    );
    return result;
  }

  #quotient(name: string, a: Double, b: Double): Double {
    const { script } = this;
    const applies = script.define(`${name}f`, 'Bool', all(isFinite(a), isFinite(b), no(isZero(b))));
    const exact = b.known ? over(a.value, b.value) : script.declare(`${name}e`, 'Real');
    if (!b.known) this.#relateFactors(applies, exact, b.value, a.value);
    const result = this.#rounded(name, { applies, exact, isWhole: 'false', anchors: [a], mayUnderflow: true });
    const isUndefined = any(all(isInfinite(a), isInfinite(b)), all(isZero(a), isZero(b)));
    // A zero has a sign that is not modelled, so dividing by it gives either infinity.
    const otherwise = pick(
      isZero(b),
      isInfinite(result),
      same(name, pick(isFinite(b), infinity(haveOneSign(a, b)), '0.0')),
    );
    script.assert(
      same(result.isNaN, any(a.isNaN, b.isNaN, isUndefined)),
      when(all(no(result.isNaN), no(applies)), otherwise),
    );
    return result;
  }

  /** What follows from `a * b = product` for signs and sizes, which often spares the solver the product itself. */
  #relateFactors(applies: string, a: string, b: string, product: string): void {
    const scales = (factor: string, other: string): string[] => [
      when(upTo('1.0', size(factor)), upTo(size(other), size(product))),
      when(upTo(size(factor), '1.0'), upTo(size(product), size(other))),
      when(all(below('1.0', size(factor)), no(same(other, '0.0'))), below(size(other), size(product))),
      when(all(below(size(factor), '1.0'), no(same(other, '0.0'))), below(size(product), size(other))),
      when(upTo(size(factor), SAFE), upTo(size(product), times(SAFE, size(other)))),
    ];
    const isNone = any(same(a, '0.0'), same(b, '0.0'));
    const signs = pick(
      isNone,
      same(product, '0.0'),
      pick(same(below(a, '0.0'), below(b, '0.0')), below('0.0', product), below(product, '0.0')),
    );
    this.script.assert(when(applies, all(signs, ...scales(a, b), ...scales(b, a))));
    if (this.isThorough) this.script.assert(when(applies, same(product, times(a, b))));
  }

  /** `%` is exact, and has the sign of its left operand. */
  #remainder(name: string, a: Double, b: Double): Double {
    const { script } = this;
    const result = this.#unknown(name);
    const [dividend, divisor] = [size(a.value), size(b.value)];
    const rest = pick(below(a.value, '0.0'), minus(name), name);
    const afterTaking = (count: string): string => {
      const left = minus(dividend, times(count, divisor));
      return when(all(upTo('0.0', left), below(left, divisor)), same(rest, left));
    };
    const facts = [upTo('0.0', rest, dividend), below(rest, divisor), ...['0.0', '1.0', '2.0'].map(afterTaking)];
    if (b.known !== undefined || this.isThorough) {
      const quotient = this.#whole(script.declare(`${name}q`, 'Real'));
      facts.push(
        when(
          isFinite(b),
          same(dividend, plus(times(quotient.value, b.known ? numeral(Math.abs(b.known)) : divisor), rest)),
        ),
      );
      this.#wholeParts.push(quotient);
    }
    script.assert(
      same(result.isNaN, any(no(isFinite(a)), b.isNaN, isZero(b))),
      when(no(result.isNaN), all(...facts, when(all(a.isInteger, b.isInteger), result.isInteger))),
      areApart(result, b),
    );
    this.#wholeParts.push(result);
    return result;
  }
}
