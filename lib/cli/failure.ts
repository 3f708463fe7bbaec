export * from "./call/failure";
