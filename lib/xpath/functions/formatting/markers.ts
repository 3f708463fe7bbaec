// The markers of a picture for dates, such as "[D01]" or "[MNn,*-3]" (Functions and Operators 3.1, 9.8.4.1).
import { quote } from "../../../datatypes/internal";
import { limitError, XPathError } from "../../errors";

export interface Marker {
  readonly written: string;
  readonly component: string;
  /** The first modifier, or ""; and the second: "a", "t", "c", "o" or "". */
  readonly token: string;
  readonly modifier: string;
  /** The widths. `most` is undefined unless the marker states one, which may be Infinity. */
  readonly least: number;
  readonly most: number | undefined;
}

const MAX_WIDTH = 1_000;

export function illegalMarker(written: string): XPathError {
  return new XPathError("FOFD1340", `${quote(written)} is illegal in the picture of a date or a time`);
}

export function parseMarker(written: string): Marker {
  const text = written.slice(1, -1).replace(/[ \t\r\n]/g, "");
  const cut = text.includes(",") ? text.lastIndexOf(",") : text.length;
  const head = /^([YMDdFWwHhPmsfZzCE])(?:(.+?)(?:([atco])(?:\([^()]+\))?)?)?$/u.exec(text.slice(0, cut));
  const widths = /^(?:,(\*|\d+)(?:-(\*|\d+))?)?$/.exec(text.slice(cut));
  if (!head || !widths) throw illegalMarker(written);
  const [, component, token = "", modifier = ""] = head;
  const [, min = "*", max = ""] = widths;
  const least = min === "*" ? 1 : Number(min);
  const most = max === "" ? undefined : Number(max.replace("*", "Infinity"));
  if (least < 1 || least > (most ?? least)) throw illegalMarker(written);
  if (least > MAX_WIDTH) {
    throw limitError("width", `${quote(written)} is past the limit of ${MAX_WIDTH} characters`);
  }
  return { written, component, token, modifier, least, most };
}
