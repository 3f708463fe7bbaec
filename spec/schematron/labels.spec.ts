import { parseRules } from "../../lib/schematron";
import { pattern, say, schema, valueOf } from "./helpers";

test("a subject that cannot be evaluated is told, and leaves a warning a warning", () => {
  const rules = schema(pattern("a", '<assert test="b" role="warning" subject="xs:date(.)">No b</assert>'));
  const { valid, warnings } = parseRules(rules).validate("<a/>");
  expect(valid).toBe(true);
  expect(warnings.map(({ details, path }) => [details?.reason, path])).toEqual([
    ["cannot-evaluate", "/a"],
    ["failed-assert", "/a"],
  ]);
});

test.each(["severity", "role", "flag"])("a variable as the %s is not passed over in silence", (name) => {
  const rules = schema(`<let name="s" value="'warning'"/>${pattern("a", `<assert test="b" ${name}="$s"/>`)}`);
  const { errors, warnings } = parseRules(rules).validate("<a/>");
  expect(errors).toHaveLength(1);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining(`The ${name} "$s" is taken`),
  ]);
});

test.each(["system-property", "function-available"])("%s is refused as unsupported", (name) => {
  expect(() => parseRules(schema(pattern("a", say(valueOf(`${name}('x')`)))))).toThrow(
    `The function "${name}" is not supported`,
  );
});
