// General entities in content (XML 1.0, sections 4.4.2 and 4.4.3), and the files that hold them.
import { advice, excerpt, phrase } from "../../datatypes/internal";
import { loadEntity } from "../dtd/external";
import { fault } from "../errors";
import { FileSource } from "./file-source";
import type { XmlReader } from "../reader";
import { Scope } from "../elements/scope";
import { Scanner } from "../syntax/scanner";
import { type Production, Tokenizer } from "../syntax/tokenizer";

export function createFileSource(reader: XmlReader, production: Production): FileSource {
  return new FileSource(
    reader,
    new Tokenizer(new Scanner("", false, false), reader, production, expandEntity),
  );
}

/** Tells the reader of an entity's text, or has it enter the entity. Throws `Waiting` before it does either. */
export function expandEntity(reader: XmlReader, name: string): void {
  const { dtd } = reader;
  const entity = dtd.parsedEntity(name);
  const { text } = entity;
  const leave = (): void => {
    dtd.leave();
  };
  if (text !== undefined) {
    dtd.enter(name, text.length);
    if (/[<&]|]]>/.test(text)) {
      const scanner = new Scanner(text, true, dtd.isXml11, true);
      const tokenizer = new Tokenizer(scanner, reader, "internal entity", expandEntity);
      reader.enter(tokenizer, { isPinned: true, isCopy: true }, leave);
    } else {
      leave();
      reader.sink.text(text, 0, text.length);
    }
    return;
  }
  if (!reader.options.externalEntities) {
    const words = phrase`The entity "&${excerpt(name)};" is external, and is never read unless you ${advice("externalEntities")}`;
    throw fault("external-entity", words, { reason: "unread-entity", name });
  }
  const file = loadEntity(entity, reader.files, false);
  dtd.enter(name, 0);
  const isCopy = reader.budget.noteUse(file);
  const scope = new Scope(file.uri, reader.scope.language);
  const source = createFileSource(reader, "external entity").writeFile(file);
  reader.enter(source, { uri: file.uri, isPinned: false, isCopy, scope }, leave);
}
