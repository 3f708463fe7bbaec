// The library's advice names options, which here are flags; and its files are URIs, which here are paths.
import { escapeInvisible, LIBRARY_VOICE, type Voice } from "../../datatypes/internal";
import { shortNameOf } from "../io/paths";

const FLAGS: Partial<Record<string, string>> = {
  lenientEscapes: "pass --lenient-escapes (the option lenientEscapes)",
  version: "pass --xsd-version 1.1",
  externalEntities: "pass --external-entities",
  xinclude: "pass --xinclude",
  folders: "pass --allow with its folder",
  catalogs: "pass that with --catalog",
};

/** Under a project file, a key is the better advice: the editor reads it too. */
const KEYS: Partial<Record<string, string>> = {
  externalEntities: 'set "externalEntities" to true',
  xinclude: 'set "xinclude" to true',
  folders: 'add its folder to "allow"',
  catalogs: 'add that to "catalogs"',
};

export function commandVoice(projectFile?: string): Voice {
  return {
    advice(advice) {
      const key = KEYS[advice.option];
      if (key !== undefined && projectFile !== undefined) return `${key} in ${projectFile}`;
      return FLAGS[advice.option] ?? LIBRARY_VOICE.advice(advice);
    },
    file: (uri) => escapeInvisible(shortNameOf(uri)),
  };
}
