import type { Reading } from "../reading.js";
import { anchoredGroups, anchorsOf, joinedByName } from "./anchors.js";
import { averageLink } from "./average-link.js";
import { featuresOf } from "./features.js";
import { similarities, smoothed } from "./similarity.js";

const MERGE_SIMILARITY = 0.21;

/** Groups of two or more, each in the order given. */
export function cluster(readings: Reading[]): Reading[][] {
  const direct = similarities(readings.map(featuresOf));
  const anchors = readings.map(anchorsOf);
  const groups = averageLink(smoothed(direct), MERGE_SIMILARITY).flatMap((group) =>
    anchoredGroups(group, anchors, direct),
  );
  const names = new Set(readings.flatMap(({ pairs }) => pairs.filter((pair) => pair.isName).map((pair) => pair.key)));
  return joinedByName(groups, anchors, names).map((group) => group.flatMap((index) => readings[index] ?? []));
}
