export * from "./derivation/rules";
