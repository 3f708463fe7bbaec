import { basename } from "node:path";
import type { Arguments } from "./arguments";
import { generateModule } from "../xsd/internal";
import { Failure } from "./failure";
import { schemaLoaderFor } from "./catalogs";
import { optionsOf, readLibrarySettings } from "./libraries";
import { printRaw, printRemark } from "./output";
import { readTypeFiles } from "./type-files";

export async function run(args: Arguments): Promise<void> {
  const paths = args.operands;
  if (paths.length === 0) throw new Failure("generate needs a schema document, as in: generate shop.xsd");
  const all = readTypeFiles(
    [...paths, ...args.values("types")],
    await schemaLoaderFor(args),
    optionsOf(readLibrarySettings(args)),
  );
  const readings = all.slice(0, paths.length);
  if (readings.every(({ types }) => types.length === 0)) {
    printRemark(`warning: there is no named simple type in ${paths.join(", ")}`);
  }
  const sources = paths.map((path) => basename(path));
  printRaw(generateModule(readings, sources));
}
