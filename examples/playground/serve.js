// serve.js [PORT]: bundles the playground and serves it on this machine only.
const { randomUUID } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { createServer } = require("node:http");
const path = require("node:path");
const { buildSync } = require("esbuild");

// CodeMirror adds a style element, which the nonce lets in.
const policyWith = (nonce) =>
  `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; img-src data:`;

const script = buildSync({
  entryPoints: [path.join(__dirname, "main.js")],
  bundle: true,
  format: "esm",
  loader: { ".xml": "text", ".rnc": "text" },
  write: false,
}).outputFiles[0].text;

const files = new Map([
  ["/", ["text/html", readFileSync(path.join(__dirname, "index.html"), "utf8")]],
  ["/style.css", ["text/css", readFileSync(path.join(__dirname, "style.css"))]],
  ["/main.js", ["text/javascript", script]],
]);

const server = createServer((request, response) => {
  const [type, body] = files.get(request.url.split("?")[0]) ?? ["text/plain"];
  const nonce = randomUUID();
  response.writeHead(body ? 200 : 404, {
    "content-type": `${type}; charset=utf-8`,
    "content-security-policy": policyWith(nonce),
  });
  response.end(type === "text/html" ? body.replace("NONCE", nonce) : (body ?? "Not found"));
});

server.on("error", (error) => {
  console.error(`${error.message}; choose another port with: npm run playground -- PORT`);
  process.exitCode = 1;
});
server.listen(Number(process.argv[2] ?? 8080), "127.0.0.1", () => {
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`);
});
