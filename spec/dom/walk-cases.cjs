// Cases for any DOM. Each gives what the package makes of a DOM, and what it must: mostly, the same as of its text.
const XSD = 'xmlns="http://www.w3.org/2001/XMLSchema"';

module.exports = function walkCases({ DOMParser, XMLSerializer, readsSubset }, { core, dom, validator }) {
  const parse = (text) =>
    new DOMParser({ onError() {}, errorHandler() {} }).parseFromString(text, "text/xml");
  const { int, string, QName } = core.xsdTypes();
  const codes = (schema, document) =>
    validator
      .parseSchema(schema)
      .validate(document)
      .errors.map(({ code }) => code);
  /** The verdicts on the DOM and on its serialisation. */
  const both = (schema, document) => [
    codes(schema, document),
    codes(schema, new XMLSerializer().serializeToString(document)),
  ];

  const cases = {
    "an attribute whose value was assigned"() {
      const document = parse('<a b="1"/>');
      const attribute = document.documentElement.getAttributeNode("b");
      attribute.value = "x";
      return [
        [...both("element a { attribute b { xsd:int } }", document), dom.typedValue(attribute, string)],
        [["invalid-value"], ["invalid-value"], "x"],
      ];
    },
    "a text whose data was assigned"() {
      const document = parse("<a>x<![CDATA[2]]></a>");
      document.documentElement.firstChild.data = "1";
      return [
        [...both('element a { xsd:int "12" }', document), dom.typedValue(document.documentElement, int)],
        [[], [], 12],
      ];
    },
    "a facet whose value was assigned"() {
      const document = parse(
        `<schema ${XSD}><simpleType name="t"><restriction base="int"><maxInclusive value="1"/></restriction></simpleType></schema>`,
      );
      document.getElementsByTagName("maxInclusive")[0].getAttributeNode("value").value = "5";
      return [dom.readSimpleTypes(document).createDatatype("t").isValid("5"), true];
    },
    "a namespace set as a plain attribute"() {
      const document = parse("<a/>");
      document.documentElement.setAttribute("xmlns", "urn:u");
      const child = document.documentElement.appendChild(document.createElementNS(null, "b"));
      const verdicts = both('default namespace = "urn:u" element a { element b { empty } }', document);
      return [
        [...verdicts, dom.contextFromNode(child).resolveNamespacePrefix("")],
        [[], [], "urn:u"],
      ];
    },
    "names without declarations"() {
      const document = parse("<a/>");
      const child = document.documentElement.appendChild(document.createElementNS("urn:p", "p:b"));
      child.setAttributeNS("urn:q", "q:c", "q:x");
      const schema =
        'namespace p = "urn:p" namespace q = "urn:q" element a { element p:b { attribute q:c { xsd:QName "q:x" } } }';
      return [
        [...both(schema, document), dom.typedValue(child.attributes[0], QName).namespaceUri],
        [[], [], "urn:q"],
      ];
    },
    "a character that XML cannot write"() {
      const document = parse("<a/>");
      document.documentElement.appendChild(document.createTextNode("\0"));
      return [codes("element a { text }", document), ["not-well-formed"]];
    },
    "an element alone, under xml:base"() {
      const element = parse('<r xml:base="file:///x/"><a xml:base="y/">t</a></r>').documentElement.firstChild;
      const seen = [];
      const schema = validator.parseSchema('datatypes o = "urn:o" element a { o:t }');
      const t = {
        contextDependent: true,
        parse: (_literal, context) => seen.push(context.getBaseUri()),
      };
      schema.datatypes.register(core.defineLibrary("urn:o", { t }));
      schema.validate(element);
      return [
        [seen[0], dom.contextFromNode(element).getBaseUri()],
        ["file:///x/y/", "file:///x/y/"],
      ];
    },
  };
  if (!readsSubset) return cases;
  return {
    ...cases,
    "an element alone, under a namespace that the DTD supplies"() {
      const element = parse('<!DOCTYPE r [<!ATTLIST r xmlns CDATA #FIXED "urn:u">]><r><a>x</a></r>')
        .documentElement.firstChild;
      return [
        [
          codes('default namespace = "urn:u" element a { text }', element),
          dom.typedValue(element, QName).namespaceUri,
        ],
        [[], "urn:u"],
      ];
    },
    "entities in a value and a text"() {
      const root = parse('<!DOCTYPE a [<!ENTITY n "4&#50;">]><a b="&n;">1&n;</a>').documentElement;
      return [
        [dom.typedValue(root.getAttributeNode("b"), int), dom.typedValue(root, int)],
        [42, 142],
      ];
    },
    "an entity in a pattern"() {
      const document = parse(
        `<!DOCTYPE schema [<!ENTITY d "0-9">]><schema ${XSD}><simpleType name="t"><restriction base="string"><pattern value="[&d;]+"/></restriction></simpleType></schema>`,
      );
      const type = dom.readSimpleTypes(document).createDatatype("t");
      return [
        [type.isValid("123"), type.isValid("&d;")],
        [true, false],
      ];
    },
  };
};
