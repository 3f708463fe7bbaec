export * from "./call/arguments";
