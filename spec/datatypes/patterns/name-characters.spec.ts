import * as fourth from "xmlchars/xml/1.0/ed4";
import * as fifth from "xmlchars/xml/1.0/ed5";
import { NAME_CHARACTERS } from "../../../lib/datatypes/text/name-characters";

const codePoints = [...Array(0x10100).keys(), 0xeffff, 0xf0000, 0x10ffff];

test.each([
  ["fourth", "isStart", fourth.NAME_RE],
  ["fourth", "isChar", fourth.NAME_CHAR_RE],
  ["fifth", "isStart", fifth.NAME_START_CHAR_RE],
  ["fifth", "isChar", fifth.NAME_CHAR_RE],
])("the %s edition's %s agrees with xmlchars", (edition, set, oracle) => {
  const differing = codePoints.filter(
    (code) => NAME_CHARACTERS[edition][set](code) !== oracle.test(String.fromCodePoint(code)),
  );
  expect(differing).toEqual([]);
});
