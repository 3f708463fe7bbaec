// The characters of XML names: by Appendix B of XML 1.0's fourth edition, and by section 2.3 of its fifth.
// The package xmlchars has the same, at four times the size and with RegExps that it builds when loaded.
// Each entry is gap+size in base 36: so many code points are passed over, and so many belong.

const FOURTH_START = `
1m+1 6+q 4+1 1+q 1x+n 1+v 1+1m 2+b 2+8 1+1h 1+1w 9+10 3+2 4+u 1k+2h i+7 5g+1 1+3 1+1 1+k 1+18 1+7 3+1 1+1
1+1 1+1 1+i d+c 1+1u 1+c 1+10 e+1h 2+2 2+2 3+s 2+8 2+2 1j+12 2+1 7+12 21+r 5+3 1a+q 6+a 12+1z 2+5 1+f 1+4
1+1 f+2 f2+1h 3+1 q+a z+8 2+2 2+m 1+7 1+1 3+4 y+2 1+3 e+2 j+6 4+2 2+m 1+7 1+2 1+2 1+2 v+4 1+1 j+3 g+7 1+1
1+3 1+m 1+7 1+2 1+5 3+1 y+1 10+8 2+2 2+m 1+7 1+2 2+4 3+1 u+2 1+3 z+6 3+3 1+4 3+2 1+1 1+2 3+2 3+3 3+8 1+3
23+8 1+3 1+n 1+a 1+5 12+2 z+8 1+3 1+n 1+a 1+5 10+1 1+2 z+8 1+3 1+n 1+g 12+2 4f+1a 1+1 1+2 c+6 1n+2 1+1 2+2
1+1 2+1 6+4 1+7 1+3 1+1 1+1 2+2 1+2 1+1 1+2 9+1 2+5 3f+8 1+x 8m+12 a+13 9+1 1+2 1+3 1+1 1+2 1+5 15+1 1+1 1+1
b+1 1+1 1+1 3+2 3+1 5+3 1+1 1+1 1+1 1+1 3+2 3+2 1+1 14+1 9+1 2+1 2+2 7+2 1+1 1+7 14+1 4+1 8+1 2di+4c 4+2i
6+m 2+6 2+12 2+6 2+8 1+1 1+1 1+1 1+v 2+1h 1+7 1+1 3+3 1+7 3+4 2+6 4+d 5+3 1+7 89+1 3+2 2+1 29+3 2v8+1 p+9
n+2c c+2i a+14 5oz+g4m 2fu+8mc
`;

const FOURTH_OTHERS = `
19+2 1+a 3h+1 ew+2 1a+1y q+2 11+1 6z+4 7e+h 1+n 1+3 1+1 1+2 1+1 3f+1 a+8 d+a 6+1 2t+f 2+2 1+4 2+a ef+3 1k+1
1+g 3+4 d+2 2+a h+3 1k+1 1+7 2+2 2+3 9+1 a+2 2+a i+1 1l+1 1+5 4+2 2+3 o+c f+3 1k+1 1+8 1+3 1+3 o+a h+3 1k+1
1+6 3+2 2+3 8+2 e+a i+2 1m+5 3+3 1+4 9+1 f+9 h+3 1m+7 1+3 1+4 7+2 f+a i+2 1m+7 1+3 1+4 7+2 f+a i+2 1m+6 2+3
1+4 9+1 e+a 5d+1 2+7 b+9 1+a 2f+1 2+6 1+2 9+1 1+6 2+a 1q+2 6+a b+1 1+1 1+1 4+2 1d+k 1+6 4+6 1+1 1+l 3+7 1+1
3di+d 4+1 2zn+1 10+6 1+5 2r+2 2+2 2l+3
`;

const FIFTH_START = `
1m+1 6+q 4+1 1+q 1x+n 1+v 1+eg 34+e 1+5mp c+2 2q+80 228+s0 h+x6n 6io+y8 w+em 2+jny8
`;

const FIFTH_OTHERS = `
19+2 1+a 3h+1 g8+34 5ov+2
`;

/** The table is read when first asked. */
function tableSet(table: string): (codePoint: number) => boolean {
  let steps: number[] | undefined;
  return (codePoint) => {
    steps ??= table
      .trim()
      .split(/[\s+]/)
      .map((digits) => parseInt(digits, 36));
    let step = 0;
    while (step < steps.length && (codePoint -= steps[step]) >= 0) step++;
    return step % 2 === 1;
  };
}

function edition(
  start: string,
  others: string,
): Record<"isStart" | "isChar", (codePoint: number) => boolean> {
  const [isStart, isOther] = [tableSet(start), tableSet(others)];
  return { isStart, isChar: (codePoint) => isStart(codePoint) || isOther(codePoint) };
}

/** What may start a name, and what may stand in one. Both take the colon. */
export const NAME_CHARACTERS = {
  fourth: edition(FOURTH_START, FOURTH_OTHERS),
  fifth: edition(FIFTH_START, FIFTH_OTHERS),
};

/** For those who need the edges of the ranges. */
export const NAME_TABLES = [FOURTH_START, FOURTH_OTHERS, FIFTH_START, FIFTH_OTHERS] as const;
