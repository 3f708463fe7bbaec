import { fileNamed, phrase } from "../../datatypes/internal";
import { isFileUri } from "../../node/internal";
import { haveChanged, type Stamps } from "../../project/internal";
import { Lines, type Mark, markOf, mentionOf } from "../marks";
import type { Setup } from "../workspace";
import type { OpenFile } from "./open-file";

/** Its setup was made from this very text, and is made anew at each change. So its schemas are only looked for. */
export function openProjectFile({ problems, project, files }: Setup, uri: string): OpenFile {
  const stamps: Stamps = new Map();

  function isMissing(file: string): boolean {
    if (!isFileUri(file) || project.catalogs?.resolve(file)) return false;
    return stamps.set(file, files.stampOf(file)).get(file) === "";
  }

  function missingSchemas(text: string): Mark[] {
    const lines = new Lines(text);
    return project.settings.schemas.flatMap(({ files: named, place }) =>
      (place ? named.filter(isMissing) : []).map((file): Mark => {
        const words = phrase`There is no schema "${fileNamed(file)}"`;
        return {
          ...lines.wordAt(place ?? {}),
          severity: "error",
          code: "schema",
          reason: "missing-file",
          words,
        };
      }),
    );
  }

  return {
    isStale: () => haveChanged(stamps, files),
    check(text) {
      // The file is read without a byte-order mark, and with its line ends as they are.
      const shift = text.startsWith("\uFEFF") ? 1 : 0;
      const marks = problems.map(({ range, ...problem }) =>
        markOf(
          problem,
          uri,
          range ? { from: range.start + shift, to: range.end + shift } : mentionOf(text, problem.uri ?? uri),
        ),
      );
      return [...marks, ...missingSchemas(text)];
    },
  };
}
