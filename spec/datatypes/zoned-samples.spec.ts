import { samplesOf, xsdTypes } from "../../lib/datatypes";

const { dateTime, time } = xsdTypes();

test.each([
  [time, ".*\\+05:30", "09:00:00Z", "09:10:00Z", "14:30:00+05:30"],
  [dateTime, ".*-03:00", "2026-01-01T00:00:00Z", "2026-01-01T00:00:01Z", "2025-12-31T21:00:00-03:00"],
])(
  "%s has samples in the zone that its pattern demands",
  (base, pattern, minInclusive, maxInclusive, first) => {
    expect(samplesOf(base.restrict({ pattern, minInclusive, maxInclusive }), { count: 1 })).toEqual([first]);
  },
);
