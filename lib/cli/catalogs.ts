export * from "./call/catalogs";
