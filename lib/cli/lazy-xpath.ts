export { LAZY_XPATH } from "../project/internal";
