export * from "./datatypes";
