// Serves a read-only page about the project on the loopback address. browser/ is the code that runs in the page.

export { openInBrowser } from "./opener.ts";
export { serveDashboard } from "./server.ts";
