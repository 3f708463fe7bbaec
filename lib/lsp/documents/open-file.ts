import type { Source } from "../../editor/internal";
import type { Schema } from "../../validator";
import type { Mark } from "../marks";

/** A file that is open in the editor, under one setup. */
export interface OpenFile {
  /** `thorough` is set on opening and saving, for the work that is too slow for each key. */
  check(text: string, thorough: boolean): Promise<Mark[]> | Mark[];
  /** Whether another file has changed that the last check was made from. */
  isStale(): boolean;
  /** What completion and hover go by. */
  subject?(text: string): { schema: Schema | undefined; source: Source };
}
