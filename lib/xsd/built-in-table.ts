export * from "./built-ins/table";
