import type { Arguments } from "./arguments";
import { Failure } from "./failure";

export function run(args: Arguments): void {
  throw new Failure(`${args.operands.join(" and ")} cannot be converted yet`);
}
