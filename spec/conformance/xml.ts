import { isDeepStrictEqual } from "node:util";
import { parseDocument, XmlError } from "../../lib/dom";
import { parseSchema } from "../../lib/validator";
import { xpath } from "../../lib/xpath";
import { ANYTHING, cut } from "../validator/helpers";
import { readCases, type Recorder } from "./cases";

const ROOT = "file:///cases/";
const schema = parseSchema(ANYTHING);

function filesOf({ files, document }) {
  const load = (uri: string): Uint8Array => {
    const content = files[decodeURIComponent(uri.slice(ROOT.length))];
    if (content === undefined) throw new Error("there is no such file");
    return typeof content === "string" ? Buffer.from(content) : Buffer.from(content.base64, "base64");
  };
  const baseUri = ROOT + document;
  return { bytes: load(baseUri), baseUri, load };
}

/** The DOM, or the error; and what differs when the document is validated whole, in pieces or from that DOM. */
async function readEveryWay(testCase, settings) {
  const { bytes, ...files } = filesOf(testCase);
  const options = { ...files, ...settings };
  let parsed;
  try {
    parsed = parseDocument(bytes, options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    parsed = error;
  }
  const whole = schema.validate(bytes, options);
  const load = async (uri: string) => files.load(uri);
  let difference: string | null = null;
  for (const size of [1, 7]) {
    const streamed = await schema.validateStream(cut(bytes, size), { ...options, load });
    if (JSON.stringify(streamed) !== JSON.stringify(whole)) {
      difference = `another result in pieces of ${size}`;
    }
  }
  const placeOf = ({ code, line, column, uri }) => [code, line, column, uri].join();
  const agrees =
    parsed instanceof XmlError
      ? !whole.valid && placeOf(parsed as any) === placeOf(whole.errors[0] as any)
      : whole.valid && schema.isValid(parsed);
  return { parsed, difference: agrees ? difference : "parseDocument and the validator disagree" };
}

/** Each case runs with external entities on and, unless it needs them, off. */
export async function runXmlCases(file: string, record: Recorder): Promise<void> {
  for (const testCase of readCases(file)) {
    let failure: string | null = null;
    for (const externalEntities of testCase.external ? [true] : [true, false]) {
      const { parsed, difference } = await readEveryWay(testCase, { externalEntities });
      const isRefused = parsed instanceof XmlError;
      if (isRefused === testCase.wellFormed) failure ??= isRefused ? parsed.message : "accepted";
      failure ??= difference;
    }
    record(testCase.id, failure);
  }
}

function outline(element) {
  const attributes = Array.from<any>(element.attributes)
    .filter(({ name }) => !/^(xmlns(:|$)|xml:(base|lang)$)/.test(name))
    .map(({ name, value }) => [name, value]);
  const children: unknown[] = [];
  for (const child of Array.from<any>(element.childNodes)) {
    if (child.nodeType === 1) children.push(outline(child));
    if (child.nodeType !== 3) continue;
    children.push(typeof children.at(-1) === "string" ? children.pop() + child.data : child.data);
  }
  return [element.nodeName, Object.fromEntries(attributes), ...children];
}

export async function runXIncludeCases(file: string, record: Recorder): Promise<void> {
  for (const testCase of readCases(file)) {
    const { parsed, difference } = await readEveryWay(testCase, {
      externalEntities: true,
      xinclude: true,
      xpath,
    });
    const result = parsed instanceof XmlError ? null : outline(parsed.documentElement);
    const failure = result === null ? parsed.message : `gave ${JSON.stringify(result).slice(0, 300)}`;
    record(testCase.id, isDeepStrictEqual(result, testCase.result) ? difference : failure);
  }
}
