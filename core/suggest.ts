import { closest, distance } from 'fastest-levenshtein';

/** A sentence to append to a complaint about `word`, or nothing when no known word is near it. */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > 100) return '';
  const typed = word.toLowerCase();
  const nearest = closest(typed, known);
  const isNear = distance(typed, nearest) <= Math.max(1, Math.floor(nearest.length / 2));
  return isNear && typed.length > 1 ? ` Did you mean "${nearest}"?` : '';
}
