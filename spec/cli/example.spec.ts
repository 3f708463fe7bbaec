import { commandIn, placesIn } from "./command";

const { run } = commandIn("examples/book");
const VALIDATE = "validate --xml-model --catalog catalog.xml --xinclude --external-entities";

test("the example book is valid", () => {
  expect(run(`${VALIDATE} book.xml`)).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("the errors of its draft lie in the new chapter", () => {
  const { status, stdout } = run(`${VALIDATE} draft.xml`);
  expect([status, placesIn(stdout)]).toEqual([
    1,
    ["chapters/repairs.xml:1:23: error", "chapters/repairs.xml:3:38: error"],
  ]);
});
