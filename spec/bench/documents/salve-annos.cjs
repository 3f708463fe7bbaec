// salve-annos.cjs SCHEMA DOCUMENT: reads the whole document, and exits with 3 if it finds an error.
const { createReadStream } = require("node:fs");
const { pathToFileURL } = require("node:url");
const salve = require("salve-annos");
const { SaxesParser } = require("saxes");

async function validate(schema, document) {
  const { pattern } = await salve.convertRNGToPattern(pathToFileURL(schema));
  const resolver = new salve.DefaultNameResolver();
  const walker = pattern.newWalker(resolver);
  const check = (errors) => {
    if (errors) process.exitCode = 3;
  };
  const fire = (event, ...params) => check(walker.fireEvent(event, params));

  let text = "";
  const flushText = () => {
    if (text !== "") fire("text", text);
    text = "";
  };
  const parser = new SaxesParser({ xmlns: true });
  parser.on("text", (piece) => (text += piece));
  parser.on("cdata", (piece) => (text += piece));
  parser.on("opentag", (tag) => {
    flushText();
    resolver.enterContextWithMapping(tag.ns);
    fire("enterStartTag", tag.uri, tag.local);
    for (const { name, prefix, uri, local, value } of Object.values(tag.attributes)) {
      if (name === "xmlns" || prefix === "xmlns") continue;
      fire("attributeName", uri, local);
      fire("attributeValue", value);
    }
    fire("leaveStartTag");
  });
  parser.on("closetag", (tag) => {
    flushText();
    fire("endTag", tag.uri, tag.local);
    resolver.leaveContext();
  });
  for await (const chunk of createReadStream(document, "utf8")) parser.write(chunk);
  parser.close();
  check(walker.end());
}

validate(process.argv[2], process.argv[3]);
