import { openInBrowser, serveDashboard } from "../../dashboard/mod.ts";
import type { Call } from "../call.ts";

export async function run(call: Call): Promise<void> {
  const wanted = call.integer("port", 0, 65535);
  const { url, port, token, server } = serveDashboard(call.project(), wanted);
  // The JSON takes one line, so that a caller can read it while the server keeps running.
  call.terminal.stdout(`${call.has("json") ? JSON.stringify({ ok: true, url, port, token }) : url}\n`);
  if (!call.has("json")) call.note("Serving the dashboard. Press Ctrl-C to stop.");
  if (!call.has("no-open")) openInBrowser(url);
  await server.finished;
}
