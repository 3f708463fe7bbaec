export * from "./io/paths";
