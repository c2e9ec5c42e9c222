import { hash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIPv4, isIPv6 } from "node:net";
import { hostname, networkInterfaces } from "node:os";

const MAX_BODY_BYTES = 2 ** 20;
const LOOPBACK_NAMES = ["localhost", "127.0.0.1", "[::1]"];

/** A request that is turned away before it reaches the protocol. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

export function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || (isIPv4(host) && host.startsWith("127."));
}

/** As it is written in a URL. */
export function urlHost(host: string): string {
  return isIPv6(host) ? `[${host}]` : host.toLowerCase();
}

/** The names that this server may be called by. Any other is a web page that has pointed its own name at us. */
export function allowedHosts(boundTo: string, extra: string | undefined): Set<string> {
  const interfaces = (): string[] =>
    Object.values(networkInterfaces()).flatMap((found) => found?.map(({ address }) => address) ?? []);
  const own = isLoopback(boundTo) ? [] : [hostname(), ...interfaces()];
  const named =
    extra
      ?.split(",")
      .map((host) => host.trim())
      .filter(Boolean) ?? [];
  return new Set([...LOOPBACK_NAMES, ...[boundTo, ...own, ...named].map(urlHost)]);
}

export function checkHostAndOrigin({ headers }: IncomingMessage, allowed: Set<string>): void {
  const nameIn = (authority: string): string =>
    /^(\[[\da-f:.]+\]|[\w.-]+)(?::\d+)?$/i.exec(authority)?.[1]?.toLowerCase() ?? "";
  const hint = "is not allowed. The server's operator can add it to EARSHOT_HTTP_ALLOWED_HOSTS.";
  if (!allowed.has(nameIn(headers.host ?? ""))) throw new Refusal(403, `This Host ${hint}`);
  if (headers.origin !== undefined && !allowed.has(nameIn(/^https?:\/\/(.*)$/.exec(headers.origin)?.[1] ?? "")))
    throw new Refusal(403, `This Origin ${hint}`);
}

/** Digests are compared, so that the time taken tells nothing of the token, not even its length. */
export function checkToken({ headers }: IncomingMessage, token: string | undefined): void {
  if (token === undefined) return;
  const given = /^Bearer +(.*)$/i.exec(headers.authorization ?? "")?.[1] ?? "";
  if (timingSafeEqual(hash("sha256", given, "buffer"), hash("sha256", token, "buffer"))) return;
  throw new Refusal(401, "Send the server's EARSHOT_HTTP_TOKEN as a bearer token.", { "www-authenticate": "Bearer" });
}

export async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new Refusal(413, "The body is over the limit of 1 MiB.");
  if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString("utf8"));
  } catch {
    throw new Refusal(400, "The body is not valid JSON.");
  }
}
