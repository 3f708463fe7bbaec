import type { DatatypeStreamingValidator } from "../contracts/datatype";
import { DatatypeValueError } from "../contracts/errors";
import { EXCERPT_LENGTH } from "../text/quote";
import { pieceOf } from "../contracts/literals";
import { detach } from "../text/strings";
import { isSpace, normalizeSpace } from "../text/whitespace";
import type { WhiteSpace } from "../text/whitespace";

/** Treats a user's streaming validator as `parse` is treated: it sees normalized text, and may throw to refuse. */
export class CustomStream implements DatatypeStreamingValidator {
  /** The start of the literal, for the message. */
  private head = "";
  private hasWord = false;
  /** Whitespace that collapses to a space if more text follows. */
  private hasGap = false;
  private thrown: { error: unknown } | undefined;
  private readonly inner: DatatypeStreamingValidator | undefined;

  constructor(
    create: () => DatatypeStreamingValidator,
    private readonly whiteSpace: WhiteSpace,
    private readonly refusal: (literal: string, error: unknown) => DatatypeValueError,
  ) {
    try {
      this.inner = create();
    } catch (error) {
      this.thrown = { error };
    }
  }

  addCharacters(text: string, start?: number, length?: number): void {
    const raw = pieceOf(text, start, length);
    if (this.head.length <= EXCERPT_LENGTH) this.head = detach(this.head + raw.slice(0, EXCERPT_LENGTH + 1));
    if (this.thrown || raw === "") return;
    const piece = this.normalize(raw);
    try {
      if (piece !== "") this.inner?.addCharacters(piece, 0, piece.length);
    } catch (error) {
      this.thrown = { error };
    }
  }

  isValid(): boolean {
    try {
      return !this.thrown && Boolean(this.inner?.isValid());
    } catch {
      return false;
    }
  }

  checkValid(): void {
    if (this.isValid()) return;
    let cause = this.thrown?.error;
    try {
      if (!this.thrown) this.inner?.checkValid();
    } catch (error) {
      cause = error;
    }
    throw cause instanceof DatatypeValueError ? cause : this.refusal(this.head, cause);
  }

  hasFailed(): boolean {
    return this.thrown !== undefined || Boolean(this.inner?.hasFailed?.());
  }

  private normalize(raw: string): string {
    const piece = normalizeSpace(raw, this.whiteSpace);
    if (this.whiteSpace !== "collapse") return piece;
    const needsSpace = this.hasWord && piece !== "" && (this.hasGap || isSpace(raw.charCodeAt(0)));
    this.hasWord ||= piece !== "";
    this.hasGap = isSpace(raw.charCodeAt(raw.length - 1));
    return needsSpace ? ` ${piece}` : piece;
  }
}
