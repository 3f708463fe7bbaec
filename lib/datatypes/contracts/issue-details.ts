export { appraisalOf as detailsOf, type Appraisal as IssueDetails } from "./errors";
