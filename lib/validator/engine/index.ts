// automaton/ knows what a schema allows next, and checking/ follows a document through it. Only after an error,
// recovery/ looks for the smallest repair and messages/ puts it into words.
export { Automaton, type State, type Step } from "./automaton/automaton";
export { Validator } from "./checking/validator";
export { ErrorLog, LogIsFull, type Site } from "./messages/error-log";
export type { Extent, Finding, Repair, Span } from "./messages/finding";
