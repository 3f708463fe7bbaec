// The library's advice names options, which here are settings; and its files are URIs, which here are paths.
import { relative } from "node:path";
import { escapeInvisible, LIBRARY_VOICE, type Voice } from "../datatypes/internal";
import { isWithin, localPathOf } from "../node/internal";
import { PROJECT_FILE } from "../project/internal";

const SETTINGS: Partial<Record<string, string>> = {
  externalEntities: "turn on the setting relaxng.externalEntities",
  xinclude: "turn on the setting relaxng.xinclude",
  folders: "add its folder to the workspace, or to the setting relaxng.allow",
  catalogs: "add that to the setting relaxng.catalogs",
};

/** Under a project file, a key is the better advice: the command reads it too. */
const KEYS: Partial<Record<string, string>> = {
  externalEntities: `turn on the setting "externalEntities" in ${PROJECT_FILE}`,
  xinclude: `turn on the setting "xinclude" in ${PROJECT_FILE}`,
  folders: `add its folder to "allow" in ${PROJECT_FILE} or, outside the workspace, to the setting relaxng.allow`,
  catalogs: `add that to the setting "catalogs" in ${PROJECT_FILE}`,
};

export function editorVoice(root: string | undefined, hasProjectFile: boolean): Voice {
  return {
    advice: (advice) =>
      (hasProjectFile ? KEYS : SETTINGS)[advice.option] ??
      `use the library, and ${LIBRARY_VOICE.advice(advice)}`,
    file(uri) {
      const path = localPathOf(uri);
      const isNear = path !== undefined && root !== undefined && isWithin(root, path);
      return escapeInvisible((isNear && relative(root, path)) || (path ?? uri));
    },
  };
}
