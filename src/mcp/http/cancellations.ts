import type { IncomingMessage, ServerResponse } from "node:http";
import { CancelledNotificationSchema, isJSONRPCRequest } from "@modelcontextprotocol/sdk/types.js";

/**
 * With no sessions, a cancellation arrives on another connection than the call it names, and request ids are not unique
 * across clients. So it is matched by caller and id, and acted on only when that picks out exactly one call.
 */
export class Cancellations {
  private readonly running = new Map<ServerResponse, string>();

  observe(request: IncomingMessage, response: ServerResponse, body: unknown): void {
    const { socket, headers } = request;
    const keyFor = (id: unknown): string =>
      JSON.stringify([socket.remoteAddress, headers["x-forwarded-for"], headers["user-agent"], id]);
    if (isJSONRPCRequest(body)) {
      this.running.set(response, keyFor(body.id));
      response.once("close", () => this.running.delete(response));
      return;
    }
    const cancelled = CancelledNotificationSchema.safeParse(body).data;
    const [match, rival] = [...this.running].filter(
      ([, key]) => cancelled && key === keyFor(cancelled.params.requestId),
    );
    if (match && !rival) match[0].destroy();
  }
}
