import { createProject, element, facet, inNamespace, restriction, schema } from "./helpers";

const { write, json } = createProject();

describe("a redefinition holds for a given file that imports the original", () => {
  const strict = restriction("N", "N", facet("maxInclusive", 5));
  write({
    "core.xsd": schema(restriction("N", "xs:int"), inNamespace("urn:n")),
    "strict.xsd": schema(
      `<xs:redefine schemaLocation="core.xsd">${strict}</xs:redefine>`,
      inNamespace("urn:n"),
    ),
    "top.xsd": schema(
      `<xs:import namespace="urn:n" schemaLocation="core.xsd"/>${restriction("M", "n:N")}${element("r", "n:N")}`,
      `${inNamespace("urn:top")} xmlns:n="urn:n"`,
    ),
  });

  test.each([
    ["/r", "top strict", false],
    ["M", "strict core top", false],
    ["M", "core top", true],
  ])("%s of %s", (name, files, takesSix) => {
    const { results } = json(`check ${name} 5 6 ${files.replace(/\w+/g, "--types $&.xsd")}`);
    expect(results.map(({ valid }) => valid)).toEqual([true, takesSix]);
  });
});
