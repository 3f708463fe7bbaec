export * from "./automaton/automaton";
