export const SCHEMA = `start = book
book = element book { title, chapter* }
## One part of the book.
chapter = element chapter { attribute id { xsd:ID }, attribute pages { xsd:int }?, title, ref* }
title = element title { text }
ref = element ref { attribute to { xsd:IDREF } }`;
export const MODEL = '<?xml-model href="s.rnc"?>\n';
export const MAPPED = { schemas: { "*.xml": "s.rnc" } };
export const rules = (test: string, role = "error") =>
  `<pattern xmlns="http://purl.oclc.org/dsdl/schematron"><rule context="title"><assert test="${test}" role="${role}">Too short</assert></rule></pattern>`;
export const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron">${rules("string-length(.) > 2", "warning")}</schema>`;
export const line = (pattern: RegExp) => expect.stringMatching(pattern);

export const include = (href: string, more = "") =>
  `<include xmlns="http://www.w3.org/2001/XInclude" href="${href}"${more}/>`;
export const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
export const ruleSet = (patterns: string) =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">${patterns}</schema>`;
