function tally(keys: string[]): number[] {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts.values()];
}

export function adjustedRandIndex(truth: string[], predicted: string[]): number {
  const pairs = (counts: number[]): number => counts.reduce((sum, count) => sum + (count * (count - 1)) / 2, 0);
  const together = pairs(tally(truth.map((group, index) => JSON.stringify([group, predicted[index]]))));
  const [inTruth, inPredicted] = [pairs(tally(truth)), pairs(tally(predicted))];
  const expected = (inTruth * inPredicted) / pairs([truth.length]);
  const best = (inTruth + inPredicted) / 2;
  return best === expected ? 1 : (together - expected) / (best - expected);
}

export function matthewsCorrelation(truth: boolean[], predicted: boolean[]): number {
  const count = (actual: boolean, said: boolean): number =>
    truth.filter((value, index) => value === actual && predicted[index] === said).length;
  const [tp, tn, fp, fn] = [count(true, true), count(false, false), count(false, true), count(true, false)];
  const spread = Math.sqrt((tp + fp) * (tp + fn) * (tn + fp) * (tn + fn));
  return spread === 0 ? 0 : (tp * tn - fp * fn) / spread;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
}
