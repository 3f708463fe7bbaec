import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { messageOf } from "../contracts/errors";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder, not a file",
};

/** Why a file could not be read, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** Reads a schema's file from disk. Any other kind of URI is refused. */
export function readFile(uri: string): Uint8Array {
  if (!uri.startsWith("file:")) throw new Error("nothing is read from the network; refer to a local copy");
  try {
    const path = fileURLToPath(uri);
    const stats = statSync(path);
    // A device may never end.
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error("it is a device, not a file");
    return readFileSync(path);
  } catch (cause) {
    throw new Error(causeOf(cause), { cause });
  }
}
