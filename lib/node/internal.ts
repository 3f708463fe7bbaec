// What the other parts may use.
export { CatalogError, Catalogs } from "./catalog";
export { findDocuments, type FoundDocuments, type ListedDocument, looksLikeGlob } from "./documents";
export { createExcluder, createGlobMatcher } from "./documents/glob";
export { canonicalUri, causeOf, isFileUri, localPathOf, pathOf, readRegularFile, toUri } from "./files";
export { isFolder, isWithin, liesIn, realPathOf } from "./folders";
export { Gate, type Grant, type Passage } from "./gate";
export { Kept, KEPT_DTD_BYTES } from "./kept";
export { sizeOf } from "./large-files";
export { createOpenLoader, type Hints, type Loader } from "./loader";
export { OUTSIDE_WORKSPACE, reasonOf, refusal } from "./refusals";
export { looksLikeRules, looksLikeSchema, readXmlModels } from "./xml-model";
