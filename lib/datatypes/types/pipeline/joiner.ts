import { detach } from "../../text/strings";

/** Members may keep the raw text, the trimmed text, a list's item, or that item trimmed. */
const REMEMBERED = 4;

/** Adds pieces to kept text. A union's members all keep the same few texts, and through one joiner they share them. */
export class Joiner {
  readonly #recent: (readonly [kept: string, piece: string, joined: string])[] = [];

  join(kept: string, piece: string): string {
    const recent = this.#recent;
    for (const known of recent) if (known[1] === piece && known[0] === kept) return known[2];
    const copy = detach(piece);
    const joined = kept + copy;
    if (recent.unshift([kept, copy, joined]) > REMEMBERED) recent.pop();
    return joined;
  }
}
