import { existsSync, readFileSync, type Stats, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { messageOf } from "../datatypes/internal";
import { resolveUri } from "../xml/internal";
import { notAFile, refusal } from "./refusals";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ERR_FS_FILE_TOO_LARGE: "it is larger than the limit of 2 GB for a file that is read whole",
  ERR_INVALID_FILE_URL_HOST: "it names another host, and nothing is read from the network",
  ERR_INVALID_FILE_URL_PATH: "it is not the URL of a path",
  ERR_INVALID_ARG_VALUE: "it is not the URL of a path",
};

const REASONS: Partial<Record<string, string>> = {
  ENOENT: "missing-file",
  ENOTDIR: "missing-file",
  EISDIR: "folder",
};

/** Why a file could not be read or written, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** The URI for what a user gave: a path, a file URL, or a URI that is left for a catalog to map. */
export function toUri(location: string | URL, folder = "."): string {
  if (typeof location !== "string") return String(location);
  // One letter before the colon is a drive, and a file's own name may hold a colon.
  const isUri = /^[a-z][a-z0-9+.-]+:/i.test(location) && !existsSync(resolve(folder, location));
  return (
    (isUri ? resolveUri(location, undefined) : undefined) ??
    pathToFileURL(folder === "." ? location : resolve(folder, location)).href
  );
}

export const isFileUri = (uri: string): boolean => /^file:/i.test(uri);

export function pathOf(fileUri: string): string {
  // A "%" that begins no escape is a part of the name, as in "100%.xml".
  return fileURLToPath(fileUri.replace(/%(?![0-9a-f]{2})/gi, "%25"));
}

/** Undefined for what is not on this machine's disks, such as a document that has never been saved. */
export function localPathOf(uri: string): string | undefined {
  try {
    return isFileUri(uri) ? pathOf(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : undefined;
  } catch {
    return undefined;
  }
}

/** One spelling for each file: editors differ in what they escape, and in the case of a drive letter. */
export function canonicalUri(uri: string): string {
  const path = localPathOf(uri);
  return path === undefined ? uri : pathToFileURL(path).href;
}

/** Runs `read`, and gives what it throws a message in plain words. */
export function withPlainCause<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if ("details" in Object(cause)) throw cause;
    throw refusal(
      REASONS[(cause as NodeJS.ErrnoException).code ?? ""] ?? "unreadable-file",
      causeOf(cause),
      cause,
    );
  }
}

/** Reads a file that the user chose, wherever it lies; it may be a pipe. Any other kind of URI is refused. */
export function readFile(uri: string): Uint8Array {
  if (!isFileUri(uri)) throw notAFile(uri);
  return withPlainCause(() => {
    const path = pathOf(uri);
    const stats = statSync(path);
    // A device may never end.
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error("it is a device, not a file");
    return readFileSync(path);
  });
}

/** Reads a file that a document chose. A pipe or a device could keep the reader waiting, so it is not opened. */
export function readRegularFile(path: string, stats: Stats = statSync(path)): Buffer {
  if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is not a regular file");
  return readFileSync(path);
}
