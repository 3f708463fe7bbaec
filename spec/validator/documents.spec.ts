import { DOMImplementation, DOMParser } from "@xmldom/xmldom";
import { parseSchema } from "../../lib/validator";

describe("a DOM", () => {
  const parse = (xml: string) => new DOMParser({ onError() {} }).parseFromString(xml, "text/xml");

  test("gives errors their places", () => {
    const { errors } = parseSchema("element a { xsd:int }").validate(parse("<a>1<!-- -->\n<b/></a>"));
    expect(errors).toMatchObject([{ code: "unexpected-element", line: 2, column: 1, path: "/a/b[1]" }]);
  });

  test("lends an element the namespaces of its ancestors", () => {
    const element = parse('<r xmlns:p="u"><a>p:<![CDATA[x]]></a><z/></r>').documentElement!.firstChild!;
    expect(parseSchema('namespace q = "u" element a { xsd:QName "q:x" }').isValid(element)).toBe(true);
  });

  test("needs no declarations if it was built by calls", () => {
    const document = new DOMImplementation().createDocument("u", "a");
    const schema = parseSchema(
      'namespace u = "u" namespace v = "v" element u:a { attribute v:b { text }, element c { empty } }',
    );
    document.documentElement!.appendChild(document.createElementNS(null, "c"));
    expect(schema.validate(document).errors).toMatchObject([{ code: "missing-attribute", line: 0 }]);
    document.documentElement!.setAttributeNS("v", "b", "");
    expect(schema.isValid(document)).toBe(true);
  });

  test("has the namespace that its DTD supplies", () => {
    const document = parse('<!DOCTYPE a [<!ATTLIST a xmlns CDATA #FIXED "u">]><a><b/></a>');
    expect(parseSchema('default namespace = "u" element a { element b { empty } }').isValid(document)).toBe(
      true,
    );
  });

  test("has the entities and defaults that xmldom leaves out", () => {
    const xml = '<!DOCTYPE a [<!ENTITY e "<b/>"><!ENTITY n "1"><!ATTLIST a d CDATA "2">]><a c="&n;">&e;</a>';
    const schema = parseSchema('element a { attribute c { "1" }, attribute d { "2" }, element b { empty } }');
    expect(schema.validate(parse(xml)).errors).toEqual([]);
  });
});

describe("a stream", () => {
  const schema = parseSchema("element a { text }");

  test("may be a web stream, which is cancelled once the verdict is in", async () => {
    const cancel = jest.fn();
    const stream = new ReadableStream({
      pull: (controller) => controller.enqueue(Buffer.from("<a></b>")),
      cancel,
    });
    expect((await schema.validateStream(stream)).valid).toBe(false);
    expect([cancel.mock.calls.length, stream.locked]).toEqual([1, false]);
  });

  test("can be aborted while it stalls", async () => {
    const controller = new AbortController();
    async function* stalled() {
      yield "<a>";
      await new Promise(() => setImmediate(() => controller.abort(new Error("enough"))));
    }
    await expect(schema.validateStream(stalled(), { signal: controller.signal })).rejects.toThrow("enough");
  });

  test("passes on the failure of its source", async () => {
    async function* failing() {
      yield "<a>";
      throw new Error("disk");
    }
    await expect(schema.validateStream(failing())).rejects.toThrow("disk");
  });
});
