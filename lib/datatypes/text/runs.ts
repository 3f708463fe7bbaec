/** For 1 to 26. The letters that scripts use most stand for the sizes that occur most. */
const LETTERS = "etnirsoalcudhmfpgbyxvkwzjq";

/**
 * The sizes in a table of code points. Each is a letter, after a number of whole alphabets if it is over 26: "et2n" is
 * 1, 2 and 55. Every bundle holds the tables, and this form compresses far better than digits.
 */
export const runsOf = (table: string): number[] =>
  Array.from(
    table.matchAll(/(\d*)(\D)/g),
    ([, alphabets, letter]) => Number(alphabets) * 26 + LETTERS.indexOf(letter) + 1,
  );
