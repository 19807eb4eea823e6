import { distance } from "fastest-levenshtein";

/** The candidate that a misspelled name most likely meant, and how many edits away it is, case aside. */
export function nearest(name: string, candidates: Iterable<string>): { name: string; edits: number } | undefined {
  const written = name.slice(0, 200).toLowerCase();
  let best: { name: string; edits: number } | undefined;
  for (const candidate of candidates) {
    const edits = distance(written, candidate.toLowerCase());
    if (!best || edits < best.edits) best = { name: candidate, edits };
  }
  return best;
}
