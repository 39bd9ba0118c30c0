const LONGEST_NAME = 64;

/** Edits between two words; swapping neighbours counts as one. Beyond `reach`, the count may stop early. */
function editDistance(a: string, b: string, reach: number): number {
  let earlier: number[] = [];
  let above: number[] = [];
  for (let j = 0; j <= b.length; j++) above.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, swapped ? Math.min(replaced, earlier[j - 2]! + 1) : replaced);
      least = Math.min(least, row[j]!);
    }
    if (least > reach) return least;
    earlier = above;
    above = row;
  }
  return above[b.length]!;
}

/** The candidate that `name` is most likely a misspelling of. */
export function closest(
  name: string,
  candidates: Iterable<string>,
  reach = name.length > 5 ? 2 : 1,
): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > reach) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase(), reach);
    if (distance <= reach) [best, reach] = [candidate, distance - 1];
  }
  return best;
}

/** A sentence to append to an error message; empty where nothing is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const best = closest(name, candidates);
  return best === undefined ? '' : `. Did you mean '${best}'?`;
}
