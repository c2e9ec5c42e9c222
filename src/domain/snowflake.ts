const EPOCH_MS = 1288834974657;
const MS_PER_STEP = 2 ** 22;

/** The time inside a tweet id, to the second. Null for ids too short to hold one, or that name a future time. */
export function timeOfId(id: string): number | null {
  if (id.length < 15 || id.length > 19) return null;
  const time = Math.floor((Number(id) / MS_PER_STEP + EPOCH_MS) / 1000) * 1000;
  return time <= Date.now() ? time : null;
}

const STATUS_URL =
  /^(?:(?:https?:\/\/)?(?:[\w-]+\.)?(?:x|twitter)\.com)?\/(?:#!\/)?(\w+)(?:\/web)?\/status(es)?\/(\d{1,20})(?!\d)/i;

export function parseStatusUrl(url: string): { id: string; handle: string | null } | null {
  const [, name, legacyForm, id] = STATUS_URL.exec(url) ?? [];
  if (name === undefined || id === undefined) return null;
  // In "/i/status/" and "/twitter/statuses/" the first part is a placeholder, not the author.
  return { id, handle: name === "i" || legacyForm ? null : name };
}

export function statusUrl(id: string, handle: string | null): string {
  return `https://x.com/${handle ?? "i"}/status/${id}`;
}
