import type { TimeWindow, Topic } from "../../domain/report.js";
import { counted, dayName, utcStamp } from "../../domain/text.js";
import { html, type Markup } from "./markup.js";

const BARS = 14;
const [BAR_STEP, BAR_WIDTH, HEIGHT] = [14, 11, 44];

/** How many of the topic's tweets fall in each equal slice of the window. */
export function activityOf(topic: Topic, window: TimeWindow): number[] {
  const [start, end] = [Date.parse(window.start), Date.parse(window.end)];
  const slices = topic.tweets.map(({ created_at }) =>
    Math.floor(((Date.parse(created_at ?? "") - start) / (end - start)) * BARS),
  );
  return Array.from({ length: BARS }, (_, bar) => slices.filter((slice) => slice === bar).length);
}

/** `peak` is the tallest bar of any topic, so that the charts share a scale. */
export function activityChart(topic: Topic, window: TimeWindow, peak: number): Markup {
  const start = Date.parse(window.start);
  const span = Date.parse(window.end) - start;
  const axis = (iso: string): string =>
    span < 2 * 86_400_000 ? `${iso.slice(11, 16)} UTC` : dayName(iso).replace(/(?<= \w{3})\w+/, "");
  const bars = activityOf(topic, window).map((count, bar) => {
    const height = count === 0 ? 2 : Math.round(4 + ((HEIGHT - 4) * count) / peak);
    const from = utcStamp(`${new Date(start + (span * bar) / BARS).toISOString().slice(0, 16)}:00`);
    return html`<rect class="${count === 0 ? "none" : "some"}" x="${bar * BAR_STEP}" y="${HEIGHT - height}" width="${BAR_WIDTH}" height="${height}" rx="1.5"><title>${counted(count, "tweet")} from ${from}</title></rect>`;
  });
  return html`<figure class="chart"><svg viewBox="0 0 ${BARS * BAR_STEP - (BAR_STEP - BAR_WIDTH)} ${HEIGHT}" role="img" aria-label="This topic's tweets over the window">${bars}</svg><figcaption><span>${axis(window.start)}</span><span>${axis(window.end)}</span></figcaption></figure>`;
}
