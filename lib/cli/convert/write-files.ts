// Writes all of a conversion's files, or none.
import {
  accessSync,
  constants,
  mkdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ConvertedFile } from "../../convert/internal";
import { causeOf, isWithin, pathOf, realPathOf } from "../../node/internal";
import { Failure } from "../call/failure";

const identityOf = ({ dev, ino }: Stats): string => `${dev} ${ino}`;

export function writeFiles(files: readonly ConvertedFile[], folder: string): void {
  const inputs = new Set(files.map(({ sourceUri }) => identityOf(statSync(pathOf(sourceUri)))));
  const realFolder = realPathOf(resolve(folder));
  const places = new Set<string>();
  const temporaries: string[] = [];
  let createdFolder: string | undefined;
  let file = folder;

  function refuse(cause: string): never {
    throw new Error(cause);
  }

  try {
    const plans = files.map(({ name, text }) => {
      file = join(folder, name);
      const path = realPathOf(resolve(file));
      if (!isWithin(realFolder, path)) refuse("it is a link that leads out of the output's folder");
      if (places.size === places.add(path).size) refuse("it is a link to another file of the output");
      const old = statSync(path, { throwIfNoEntry: false });
      if (old && inputs.has(identityOf(old))) refuse("it is one of the files that are being converted");
      if (old && !old.isFile()) refuse("it is not a regular file");
      if (old) accessSync(path, constants.W_OK);
      return { shown: file, path, text, mode: old?.mode };
    });
    file = folder;
    createdFolder = mkdirSync(folder, { recursive: true });
    for (const [i, { shown, path, text, mode }] of plans.entries()) {
      file = shown;
      temporaries.push(join(dirname(path), `.converting-${process.pid}-${i}`));
      writeFileSync(temporaries[i], text, { flag: "wx", mode });
    }
    for (const [i, { shown, path }] of plans.entries()) {
      file = shown;
      renameSync(temporaries[i], path);
    }
  } catch (error) {
    for (const path of temporaries) rmSync(path, { force: true });
    if (createdFolder !== undefined) rmSync(createdFolder, { recursive: true });
    const isBlocked = ["ENOTDIR", "EEXIST"].includes((error as NodeJS.ErrnoException).code ?? "");
    throw new Failure(`Cannot write it: ${isBlocked ? "a file stands in the way" : causeOf(error)}`, {
      file,
    });
  }
}
