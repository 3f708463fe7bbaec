export * from "./call/modules";
