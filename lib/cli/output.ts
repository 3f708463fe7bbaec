export * from "./io/output";
