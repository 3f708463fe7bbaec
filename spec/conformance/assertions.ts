import { xpath } from "../../lib/xpath";
import type { Recorder } from "./cases";
import { runTypeCases } from "./types";

/** The cases of the assertion facet have the form of all cases of types, and need the engine. */
export function runAssertionCases(file: string, record: Recorder): void {
  runTypeCases(file, record, { xpath });
}
