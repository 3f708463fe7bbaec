import assert from "node:assert/strict";
import fc from "fast-check";
import { DatatypeValueError } from "../../../lib/datatypes";
import {
  context,
  literalsNear,
  prefixFor,
  restricted,
  runs,
  samples,
  samplesOf,
  typesWithLiterals,
  versions,
} from "./samples";

function forEachLiteral(check: (type, literal: string, others: string[]) => void) {
  const property = fc.property(typesWithLiterals, ({ type, literals }) => {
    for (const literal of literals) check(type, literal, literals);
  });
  fc.assert(property, runs(100));
}

test("isValid, checkValid, explain, createValue and evaluate agree", () => {
  const verdicts = new Set();
  forEachLiteral((type, literal) => {
    const isValid = type.isValid(literal, context);
    verdicts.add(isValid);
    assert.equal(type.explain(literal, context) === null, isValid);
    assert.equal(type.createValue(literal, context) !== null, isValid);
    for (const method of ["checkValid", "evaluate"]) {
      if (isValid) type[method](literal, context);
      else assert.throws(() => type[method](literal, context), DatatypeValueError);
    }
  });
  expect(verdicts.size).toBe(2);
});

test("equal values hash alike, and compare is antisymmetric", () => {
  forEachLiteral((type, literal, others) => {
    for (const other of others) {
      const [a, b] = [literal, other].map((each) => type.createValue(each, context));
      if (a === null || b === null) continue;
      if (type.sameValue(a, b)) assert.equal(type.valueHashCode(a), type.valueHashCode(b));
      const [x, y] = [literal, other].map((each) => type.evaluate(each, context));
      const order = type.compare(x, y);
      assert.equal(type.compare(y, x), order && -order);
      if (type.variety === "atomic" && !Number.isNaN(x)) assert.equal(order === 0, type.sameValue(a, b));
    }
  });
});

test("streaming gives the issue of the whole text, wherever it is cut, and hasFailed is never wrong", () => {
  const cuts = fc.array(fc.nat(6), { minLength: 1, maxLength: 8 });
  const property = fc.property(typesWithLiterals, cuts, ({ type, literals }, sizes) => {
    for (const literal of literals) {
      const stream = type.createStreamingValidator(context);
      let hasFailed = false;
      for (let at = 0, i = 0; at < literal.length; i++) {
        const size = [...sizes, 1][i % (sizes.length + 1)];
        stream.addCharacters(literal.slice(at, (at += size)));
        assert.deepEqual(stream.explain(), type.explain(literal.slice(0, at), context));
        hasFailed ||= stream.hasFailed();
        assert.ok(!(hasFailed && stream.isValid()));
      }
      assert.equal(stream.isValid(), type.isValid(literal, context));
    }
  });
  fc.assert(property, runs(30));
});

test("canonicalize keeps the value and is idempotent", () => {
  forEachLiteral((type, literal) => {
    if (!type.isValid(literal, context)) return;
    const canonical = type.canonicalize(literal, context);
    assert.ok(type.sameValue(type.createValue(canonical, context), type.createValue(literal, context)));
    assert.equal(type.canonicalize(canonical, context), canonical);
  });
});

test("a formatted value reads back the same, unless a pattern refuses each spelling", () => {
  let formatted = 0;
  forEachLiteral((type, literal) => {
    if (!type.isValid(literal, context)) return;
    const value = type.evaluate(literal, context);
    let text: string;
    try {
      text = type.format(value, { prefixFor });
    } catch (error) {
      assert.ok(
        error instanceof DatatypeValueError &&
          (error.issue.facet === "pattern" || type.displayName.includes("union")),
        error,
      );
      return;
    }
    assert.ok(type.sameValue(type.evaluate(text, context), value));
    formatted++;
  });
  expect(formatted).toBeGreaterThan(200);
});

test("a restriction accepts nothing that its base refuses", () => {
  const cases = samples.chain((base) =>
    fc.tuple(
      fc.constant(base),
      restricted(base, { keepWhiteSpace: true }),
      fc.array(literalsNear(base.seeds)),
    ),
  );
  const property = fc.property(cases, ([base, { type }, literals]) => {
    assert.ok(type.isDerivedFrom(base.type));
    for (const literal of literals) {
      assert.ok(!type.isValid(literal, context) || base.type.isValid(literal, context));
    }
  });
  fc.assert(property, runs(100));
});

test("a bound agrees with compare, though it is mostly checked by estimate", () => {
  const cases = versions
    .chain((version) => samplesOf(version, 0))
    .filter(({ type }) => Boolean(type.ordered))
    .chain(({ type, seeds }) =>
      fc.tuple(fc.constant(type), literalsNear(seeds), fc.array(literalsNear(seeds))),
    );
  const property = fc.property(cases, ([type, bound, literals]) => {
    if (!type.isValid(bound)) return;
    const [atLeast, atMost] = [
      type.restrict({ minInclusive: bound }),
      type.restrict({ maxInclusive: bound }),
    ];
    for (const literal of literals.filter((each) => type.isValid(each))) {
      const order = type.compare(type.evaluate(literal), type.evaluate(bound));
      assert.deepEqual(
        [atLeast.isValid(literal), atMost.isValid(literal)],
        [order === 0 || order === 1, order === 0 || order === -1],
      );
    }
  });
  fc.assert(property, runs(100));
});
