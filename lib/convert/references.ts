// Where the converted files go, and how references reach their files from there.
import { resolveUri } from "../xml/internal";
import { type Foreign, isForeign, type Model, partsOf } from "./model";
import { OLD_SCHEMATRON, SCHEMATRON, XSLT } from "./prose";

/** A name that is safe in any folder: an escape cannot bring in a separator. */
function nameIn(uri: string): string {
  const written = uri.replace(/\?.*/s, "").split("/").at(-1) ?? "";
  return written.replace(/(%(?!2F|5C|00)[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split("%"), (digits) => parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
}

/** Every file lies beside the main one, which is the first. Names that would clash get a number. */
export function chooseNames(uris: readonly string[], target: string, extension: string): Map<string, string> {
  const taken = new Set<string>();
  return new Map(
    uris.map((uri, i) => {
      const stem = nameIn(uri).replace(/\.rn[cg]$/i, "");
      let name = i === 0 ? nameIn(target) : stem + extension;
      // Some file systems ignore case.
      for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}-${number}${extension}`;
      taken.add(name.toLowerCase());
      return [uri, name];
    }),
  );
}

function relativeTo(base: string, uri: string): string {
  const [from, to] = [base.split("/").slice(0, -1), uri.split("/")];
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  return common < 3 ? uri : "../".repeat(from.length - common) + to.slice(common).join("/");
}

/** Files of rules stay where they are, so the references to them must start from the new folder. */
export function redirectRuleFiles({ root }: Model, sourceUri: string, target: string): void {
  if (resolveUri(".", sourceUri) === resolveUri(".", target)) return;
  const elements: Foreign[] = [];
  for (const { inner, after } of partsOf(root)) {
    if (inner.length + after.length > 0) {
      for (const note of inner.concat(after)) if (isForeign(note)) elements.push(note);
    }
  }
  for (const { namespaceUri, localName, attributes, children } of elements) {
    if (![SCHEMATRON, OLD_SCHEMATRON, XSLT].includes(namespaceUri)) continue;
    for (const child of children) if (isForeign(child)) elements.push(child);
    const i = attributes.findIndex((each) => each.namespaceUri === "" && each.localName === "href");
    if (i < 0 || !["include", "extends", "import"].includes(localName)) continue;
    const [path, ...fragment] = attributes[i].value.split("#");
    const uri = /^(\/|[a-z][\w+.-]*:|$)/i.test(path) ? undefined : resolveUri(path, sourceUri);
    if (uri === undefined) continue;
    attributes[i] = { ...attributes[i], value: [relativeTo(target, uri), ...fragment].join("#") };
  }
}
