// What the command and the server may use.
export { associationOf, type Associations } from "./associations";
export { type Listing, listOperands, listProject } from "./documents";
export { applyRules } from "./judge";
export { LAZY_XPATH } from "./lazy-xpath";
export { limitsForHeap } from "./memory";
export { Project } from "./project";
export { findProjectFile, type ProjectFile, readProjectFile } from "./project-file";
export { type FileView, haveChanged, type Reading, type Stamps } from "./reading";
export { readSettingValues } from "./setting-values";
export { type Association, DEFAULT_SETTINGS, mergeSettings, PROJECT_FILE, type Settings } from "./settings";
export {
  type Finding,
  isError,
  isProblem,
  isValid,
  type Problem,
  type Severity,
  stopsAll,
  type Verdict,
} from "./verdict";
