// The least that an SDK server can do, as the yardstick for start-up time.
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";

const server = new McpServer({ name: "bare", version: "0" });
server.registerTool("nothing", {}, () => ({ content: [] }));
await server.connect(new StdioServerTransport());
