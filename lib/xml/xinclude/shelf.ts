import { limitError, type XmlLimits } from "../limits";
import { type Meter, Recording } from "./recording";
import type { Allowance } from "./replay";

/** What is known of a file that has been pointed into. */
export interface Volume {
  readonly uri: string | undefined;
  /** Of the whole file, while there is room for it. */
  recording?: Recording;
  /** Set by its first reading. */
  allowance?: Allowance;
  isTooLarge?: boolean;
}

/** The files that one document's pointers select from, and the memory and the work that they all take. */
export class Shelf implements Meter {
  /** By whatever has led to them. */
  readonly volumes = new Map<string, Volume>();
  /** The recordings that are being made or played, outermost first. */
  readonly inUse: Recording[] = [];
  /** The volumes that have a recording, the least recently used first. */
  private readonly kept = new Map<Recording, Volume>();
  private bytes = 0;
  private steps = 0;

  constructor(private readonly limits: XmlLimits) {}

  spend(steps: number): void {
    if ((this.steps += steps) <= this.limits.pointerSteps) return;
    throw limitError("The document's pointers take too much work", "pointerSteps", this.limits);
  }

  hold(bytes: number): void {
    const { limits, kept, inUse } = this;
    if ((this.bytes += bytes) <= limits.pointerMemory) return;
    for (const [recording, volume] of kept) {
      if (inUse.includes(recording)) continue;
      kept.delete(recording);
      volume.recording = undefined;
      if ((this.bytes -= recording.bytes) <= limits.pointerMemory) return;
    }
    throw limitError("What the pointer selects from takes too much memory", "pointerMemory", limits);
  }

  /** A new recording, which is in use. */
  begin(): Recording {
    const recording = new Recording(this);
    this.inUse.push(recording);
    return recording;
  }

  /** Keeps a whole file's recording for later pointers. */
  keep(volume: Volume, recording: Recording): void {
    this.kept.delete(recording);
    this.kept.set((volume.recording = recording), volume);
  }

  /** Ends the use of all recordings but the outermost `count`. */
  release(count: number): void {
    for (const recording of this.inUse.splice(count)) {
      if (!this.kept.has(recording)) this.bytes -= recording.bytes;
    }
  }
}
