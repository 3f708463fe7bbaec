export * from "./derivation/derive";
