import { quote } from "./quote";

const LONGEST_NAME = 200;

/** Edits between two names, where swapping two neighbours counts as one. From `cutoff` up, not exact. */
function editDistance(a: string, b: string, cutoff: number): number {
  let twoBack: number[] = [];
  let previous: number[] = [];
  for (let j = 0; j <= b.length; j++) previous.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], twoBack[j - 2] + 1);
      }
    }
    if (row.every((edits) => edits >= cutoff)) return cutoff;
    twoBack = previous;
    previous = row;
  }
  return previous[b.length];
}

/** The candidate that `name` most likely misspells, if any is near. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let toBeat = Math.min(3, Math.ceil((name.length - 1) / 4)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= toBeat) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), toBeat);
    if (distance < toBeat) [nearest, toBeat] = [candidate, distance];
  }
  return nearest;
}

/** `; did you mean "x"?` to end a message with, or "" when no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? "" : `; did you mean ${quote(nearest, LONGEST_NAME)}?`;
}
