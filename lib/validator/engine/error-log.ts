export * from "./messages/error-log";
