import { parseRules, type RulesOptions } from "../../lib/schematron";

export const ISO =
  'xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export const schema = (content: string, attributes = "") =>
  `<schema ${ISO} ${attributes}>${content}</schema>`;
export const rule = (context: string, content: string) => `<rule context="${context}">${content}</rule>`;
export const pattern = (context: string, content: string) => `<pattern>${rule(context, content)}</pattern>`;
export const say = (message: string) => `<report test="true()">${message}</report>`;
export const valueOf = (select: string) => `<value-of select="${select}"/>`;

/** A `load` for files by their paths from file:///. */
export function loader(files: Record<string, string>) {
  return (uri: string): string => {
    const path = uri.slice("file:///".length);
    if (!Object.hasOwn(files, path)) throw new Error("no such file");
    return files[path];
  };
}

export function messages(rules: string, document = "<a/>", options: RulesOptions = {}): string[] {
  return parseRules(rules, options)
    .validate(document)
    .errors.map(({ message }) => message);
}
