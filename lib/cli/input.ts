export * from "./io/input";
