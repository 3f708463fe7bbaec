export * from "./checking/validator";
