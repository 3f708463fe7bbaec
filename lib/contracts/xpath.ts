/** An XPath engine. The only one is `xpath`, from `relaxng-datatypes/xpath`; its members are not public. */
export interface XPathEngine {
  readonly kind: "xpath";
  /** @internal The nodes that the expression of an `xpointer()` selects. Throws an `Error` that says why not. */
  selectNodes(expression: string, document: object, namespaces: ReadonlyMap<string, string>): object[];
}
