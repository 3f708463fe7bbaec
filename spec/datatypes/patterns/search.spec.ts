import { commonTexts } from "../../../lib/datatypes/patterns/search";
import { lexicalAutomaton } from "../../../lib/datatypes/types/spaces/lexical";

test.each<[string[], string | undefined]>([
  [["\\+?0*7\\.10*", "\\d+\\.\\d{2}"], "7.10"],
  [["\\+?0*7\\.10*", "\\d{3}\\..*", ".{7}"], "007.100"],
  [["P(0+Y)?(0+M)?(0+D)?", "P\\d+D"], "P0D"],
  [["0*7", "\\d{3000}"], `${"0".repeat(2999)}7`],
  [["0*7", "\\d*8"], undefined],
  [["0*7", "\\d{999999}"], undefined],
])("the shortest text of %j", (patterns, text) => {
  const automata = patterns.map((pattern) => lexicalAutomaton(pattern));
  expect(commonTexts(automata, patterns[0]).next().value).toBe(text);
});
