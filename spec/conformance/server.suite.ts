// The published books through the language server, under a project file.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, normalize } from "node:path";
import { Client } from "../lsp/client";
import { onFolder, readCases, type Recorder, type Suite } from "./cases";

/** Null if the first diagnostic of an opened file is at `place`, or if there is neither. */
async function judge(client: Client, name: string, place: string | undefined) {
  const [first] = await client.edit(name, readFileSync(client.path(name), "utf8"));
  const [diagnostic] = client.diagnostics;
  await client.close(name);
  const { uri, range } = diagnostic?.relatedInformation?.[0].location ?? {
    uri: client.uri(name),
    ...diagnostic,
  };
  const found = range && `${uri}:${range.start.line + 1}`;
  return found === place ? null : `${name} has ${first ?? "no error"} at ${found}`;
}

async function run(folder: string, record: Recorder) {
  const client = new Client();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (statSync(join(folder, name)).isFile()) client.write(name, readFileSync(join(folder, name)));
  }
  await client.start({});
  const rows = readCases(join(folder, "cases.jsonl"));
  let written = "";
  for (const [index, { schema, document, catalog, entities, xinclude, edit, valid }] of rows.entries()) {
    const documents = rows.filter((row) => row.schema === schema).map((row) => [`./${row.document}`, schema]);
    const schemas = Object.fromEntries(documents);
    const settings = JSON.stringify({
      schemas,
      catalogs: catalog,
      externalEntities: entities,
      xinclude,
      checkIds: false,
      schematron: false,
    });
    if (settings !== written) client.write("relaxng.config.json", (written = settings));
    const id = `row ${index + 1}: ${document}`;
    if (!edit) {
      const failure = await judge(client, document, undefined);
      record(id, (failure === null) === valid ? null : (failure ?? "it has no error"));
      continue;
    }
    const text = readFileSync(client.path(edit.file), "utf8");
    client.write(
      edit.file,
      text.replace(edit.replace[0], () => edit.replace[1]),
    );
    const place = `${client.uri(normalize(edit.file))}:${edit.line}`;
    record(id, await judge(client, document, place));
    if (edit.file !== document) record(`${id}, in its part`, await judge(client, edit.file, place));
    client.write(edit.file, text);
  }
  await client.stop();
}

export const suites: Suite[] = [[/projects.cases\.jsonl$/, ", in the server", onFolder(run)]];
