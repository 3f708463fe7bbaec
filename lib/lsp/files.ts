import { statSync } from "node:fs";
import { localPathOf, readRegularFile } from "../node/internal";
import type { FileView } from "../project/internal";
import { decodeXml } from "../xml/internal";

/** Files as the author sees them: the editor's text where one is open, else what is on the disk. */
export class Files implements FileView {
  private readonly buffers = new Map<string, { readonly text: string; readonly stamp: string }>();
  private changeCount = 0;

  setBuffer(uri: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(uri);
    else this.buffers.set(uri, { text, stamp: `edit ${++this.changeCount}` });
  }

  bufferOf(uri: string): string | undefined {
    return this.buffers.get(uri)?.text;
  }

  stampOf(uri: string): string {
    return this.buffers.get(uri)?.stamp ?? stampOnDisk(uri);
  }

  /** Only for finding a place in a file that has passed the gate. It is empty if that cannot be read now. */
  textOf(uri: string): string {
    try {
      return this.bufferOf(uri) ?? decodeXml(readRegularFile(localPathOf(uri) ?? ""));
    } catch {
      return "";
    }
  }
}

/** Empty for a file that is missing. */
export function stampOnDisk(uri: string): string {
  try {
    const stats = statSync(localPathOf(uri) ?? "", { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}
