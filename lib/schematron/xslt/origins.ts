// Where a value may come from. Rules may open files that a document may not, so it matters whether a reference
// is the rules' own, or one that the document has had a hand in.
import type { Expression } from "../../xpath/internal";

export interface Origin {
  /** It is one of these, or is made from them if `isComputed`. */
  readonly inputs: Origin[];
  readonly isComputed?: boolean;
  /** A string that the rules spell out. */
  readonly text?: string;
}

const DOCUMENT: Origin = { inputs: [] };

/** Of variables, and of the calls of our own functions: where their arguments go, and what comes back. */
export interface Flows {
  readonly origin?: Origin;
  readonly parameters?: readonly Origin[];
}

/** These give what their arguments do not determine. */
const LOOKING_ELSEWHERE = ["position", "last", "current", "key", "regex-group"];

/** Follows the values through an expression, and tells each call in it of its arguments. */
export function trace(syntax: Expression, flowsOf: (subject: object) => Flows | undefined): Origin {
  const locals: Origin[] = [];

  function visit(expression: Expression, focus: Origin): Origin {
    const { operands } = expression;
    const each = (): Origin[] => operands.map((operand) => visit(operand, focus));
    switch (expression.kind) {
      case "literal":
        return { inputs: [], text: expression.items.find((item) => typeof item === "string") };
      case "outer":
        return flowsOf(expression.variable)?.origin ?? DOCUMENT;
      case "local":
        return locals[expression.slot];
      case "context":
      case "root":
      case "step":
        each();
        return focus;
      case "path":
      case "map":
        return operands.reduce((before, operand) => visit(operand, before), focus);
      case "filter": {
        const base = visit(operands[0], focus);
        visit(operands[1], base);
        return base;
      }
      case "for":
      case "let":
      case "some":
      case "every":
        locals[expression.slot] = visit(operands[0], focus);
        return visit(operands[1], focus);
      case "if":
        return { inputs: each().slice(1) };
      case "sequence":
      case "union":
      case "cast":
      case "treat":
        return { inputs: each() };
      case "call": {
        const inputs = each();
        const flows = flowsOf(expression.signature);
        inputs.forEach((input, i) => flows?.parameters?.at(i)?.inputs.push(input));
        if (LOOKING_ELSEWHERE.includes(expression.signature.name)) return DOCUMENT;
        return flows?.origin ?? { inputs, isComputed: true };
      }
      default:
        return { inputs: each(), isComputed: true };
    }
  }

  return visit(syntax, DOCUMENT);
}

function reach(start: Origin, goesOn: (origin: Origin) => boolean): Set<Origin> {
  const found = new Set([start]);
  for (const origin of found) if (goesOn(origin)) for (const input of origin.inputs) found.add(input);
  return found;
}

/** Which of the values that come from here are the rules' own. All the rules must have been read. */
export function ownValues(origin: Origin): "all" | ReadonlySet<string | undefined> {
  if (!reach(origin, () => true).has(DOCUMENT)) return "all";
  return new Set(
    Array.from(
      reach(origin, ({ isComputed }) => !isComputed),
      ({ text }) => text,
    ),
  );
}
