// What the other parts may use.
export { CatalogError, Catalogs } from "./catalog";
export { causeOf, isFileUri, pathOf, toUri } from "./files";
export { isWithin, realPathOf } from "./folders";
export { Gate, type OpenedFile } from "./gate";
export { Kept, KEPT_DTD_BYTES } from "./kept";
export { sizeOf } from "./large-files";
export { createOpenLoader, type File, type Loader } from "./loader";
export { openSchemaFile, parseSchemaFile } from "./read-schema";
export { CATALOG_ADVICE, FOLDER_ADVICE } from "./refusals";
export { readXmlModels, type XmlModel } from "./xml-model";
