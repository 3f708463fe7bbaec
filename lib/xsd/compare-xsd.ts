import { LIBRARY_VOICE } from "../datatypes/internal";
import { compareReadings } from "./comparison/compare";
import { Report, type XsdComparison } from "./comparison/report";
import { readingOf, type XsdSchema } from "./read-xsd";

/** Which fields and named simple types of `before` lose values in `after`. Order and counts are not compared. */
export function compareXsd(before: XsdSchema, after: XsdSchema): XsdComparison {
  return new Report(compareReadings(readingOf(before), readingOf(after)), LIBRARY_VOICE).toData();
}
