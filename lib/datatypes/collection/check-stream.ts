import type { ValidationContext } from "../contracts/context";
import type { Datatype } from "../contracts/datatype";
import { withDetails } from "../contracts/details";
import { issueOf, DatatypeError } from "../contracts/errors";
import type { DatatypeIssue } from "../contracts/errors";
import { isBytes, readChunks } from "../text/chunks";
import type { Chunks } from "../text/chunks";

/** The verdict of `checkStream`. */
export type StreamVerdict = { valid: true; issue: null } | { valid: false; issue: DatatypeIssue };

/**
 * Checks one literal that arrives as text or UTF-8 bytes, and stops reading at the first certain failure.
 * Rejects with `DatatypeError` for bytes that are not UTF-8, and with the signal's reason when aborted.
 */
export async function checkStream(
  datatype: Datatype,
  chunks: Chunks,
  { context, signal }: { context?: ValidationContext; signal?: AbortSignal } = {},
): Promise<StreamVerdict> {
  const validator = datatype.createStreamingValidator(context);
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let bytesRead = 0;
  const decode = (bytes?: Uint8Array): string => {
    bytesRead += bytes?.byteLength ?? 0;
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch (cause) {
      throw new DatatypeError(
        `The first ${bytesRead} bytes of the stream are not UTF-8; decode them to text first`,
        { cause, reason: "not-utf-8" },
      );
    }
  };
  const take = (chunk: unknown): boolean => {
    if (typeof chunk !== "string" && !isBytes(chunk)) {
      throw withDetails(new TypeError("A chunk must be a string or bytes"), { reason: "not-a-string" });
    }
    validator.addCharacters(typeof chunk === "string" ? chunk : decode(chunk));
    return !validator.hasFailed?.();
  };
  if (await readChunks(chunks, take, signal)) validator.addCharacters(decode());
  const issue = issueOf(validator);
  return issue ? { valid: false, issue } : { valid: true, issue };
}
