import { basename } from "node:path";
import { generateModule } from "../xsd/internal";
import type { Arguments } from "./call/arguments";
import { schemaLoaderFor } from "./call/catalogs";
import { Failure } from "./call/failure";
import { printRaw, printRemark } from "./io/output";
import { optionsOf, readLibrarySettings } from "./libraries";
import { TypeFiles } from "./datatypes/type-files";

export async function run(args: Arguments): Promise<void> {
  const paths = args.operands;
  if (paths.length === 0) throw new Failure("generate needs a schema document, as in: generate shop.xsd");
  const settings = readLibrarySettings(args);
  const files = new TypeFiles(await schemaLoaderFor(args), optionsOf(settings), paths, settings.typeFiles);
  const hasFields = args.has("fields");
  const sources = paths.map((path) => basename(path));
  const { source, typeCount, elementCount, faults } = generateModule(files.read(), sources, hasFields);
  files.warnOf(faults);
  if (hasFields ? elementCount === 0 : typeCount === 0) {
    const lack = hasFields ? "global element" : "named simple type";
    const advice = hasFields ? "" : "; --fields gives the types of elements and attributes";
    printRemark(`warning: there is no ${lack} in ${paths.join(", ")}${advice}`);
  }
  printRaw(source);
}
