// Drives a salve-annos walker from saxes, and gives the messages of its errors.
const salve = require("salve-annos");
const { SaxesParser } = require("saxes");

module.exports = function validateWithSalve(pattern, xml) {
  const resolver = new salve.DefaultNameResolver();
  const walker = pattern.newWalker(resolver);
  const parser = new SaxesParser({ xmlns: true });
  const errors = [];
  const note = (found) => errors.push(...(found || []).map((error) => `line ${parser.line}: ${error}`));
  const fire = (event, ...params) => note(walker.fireEvent(event, params));

  let text = "";
  const collect = (piece) => (text += piece);
  const flush = () => {
    if (text !== "") fire("text", text);
    text = "";
  };

  parser.on("text", collect);
  parser.on("cdata", collect);
  parser.on("opentag", (tag) => {
    flush();
    resolver.enterContextWithMapping(tag.ns);
    fire("enterStartTag", tag.uri, tag.local);
    for (const { uri, local, value } of Object.values(tag.attributes)) {
      if (uri === "http://www.w3.org/2000/xmlns/") continue;
      fire("attributeName", uri, local);
      fire("attributeValue", value);
    }
    fire("leaveStartTag");
  });
  parser.on("closetag", (tag) => {
    flush();
    fire("endTag", tag.uri, tag.local);
    resolver.leaveContext();
  });
  parser.write(xml).close();
  note(walker.end());
  return errors;
};
