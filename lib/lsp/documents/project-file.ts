import { markOf, mentionOf } from "../marks";
import type { Setup } from "../workspace";
import type { OpenFile } from "./open-file";

/** Its setup was made from this very text, and is made anew at each change. */
export function openProjectFile({ problems }: Setup, uri: string): OpenFile {
  return {
    isStale: () => false,
    check(text) {
      // The file is read without a byte-order mark, and with its line ends as they are.
      const shift = text.startsWith("\uFEFF") ? 1 : 0;
      return problems.map(({ range, ...problem }) =>
        markOf(
          problem,
          uri,
          range ? { from: range.start + shift, to: range.end + shift } : mentionOf(text, problem.uri ?? uri),
        ),
      );
    },
  };
}
