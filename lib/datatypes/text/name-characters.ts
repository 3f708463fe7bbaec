// The characters of XML names: by Appendix B of XML 1.0's fourth edition, and by section 2.3 of its fifth.
// The package xmlchars has the same, at four times the size and with RegExps that it builds when loaded.
// A table has the sizes of runs of code points, which are passed over and belong by turns.
import { runsOf } from "./runs";

const FOURTH_START = `\
2sesqieeq2gwe1re2stutae2ee2pl1cnti1i2i3ubo7meeneeexe1beoneeeeeeeebhde2mede1cm2ettttn1ttatt2n1dteo1d2v1ern1xq\
sc1d2ytrefeieeft20k2eneqc1latttkeoeeni1atenmtysittkeoetetet1rieeynpoeeenekeoeterne1ae1catttkeoettine1iten1ls\
nneinteeetntnnnaen2waenewecer1dt1laenewecer1ceet1laenewep1dt6n1xeeetds2oteetteetesieoeneeeetteteeetletr4yae1\
o11z1dc1hleeteneeeter1feeeeeueeeeentnerneeeeeeeentntee1meletettoteeeo1meieae118c5qi3dsktst1dtstaeeeeeee1rt2e\
eoeenneonitsihrneo11uentte3nn142zejlw3sd3dc1m283v803z121p429b`;

const FOURTH_OTHERS = `\
1ytec4ve20pt1x2bqt1ue9gi10sgeweneeetee4yecahcse3wftteitc19jn2ieepnihttcgn2ieeotttnlecttcbe2reerittnzdfn2ieea\
enenzcgn2ieesnttnatmcbt2srnneileflgn2soeneiotfcbt2soeneiotfcbt2sstneilemc7uetoulec3letsetleestc2ctscueeeeeit\
1wxesiseeevnoee168shie149ee1cser3vttt3fn`;

const FIFTH_START = "2sesqieeq2gwe1re19q4ame280gdt3x11t102x38xg1654n324z47c1s20st35288p";

const FIFTH_OTHERS = "1ytec4ve22d4a283gt";

/** The table is read when first asked. */
function tableSet(table: string): (codePoint: number) => boolean {
  let steps: number[] | undefined;
  return (codePoint) => {
    steps ??= runsOf(table);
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
