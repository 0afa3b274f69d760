// Asks a running dashboard for each of its routes.

import { text } from "../helpers/sandbox.ts";
import { BOARD, BUILDS, EPICS, INSTALL, OVERRIDES, ROUGH_BOARD } from "./day/files.ts";
import { Surface } from "./surface.ts";

export async function observeDashboard(box) {
  await box.ok(INSTALL);
  const child = box.spawn("dashboard --json --no-open", { stderr: "inherit" });
  const output = child.stdout.getReader();
  try {
    const started = JSON.parse(text((await output.read()).value));
    return (await visit(box, started)).addJson("dashboard --json", started);
  } finally {
    child.kill();
    await Promise.all([child.status, output.cancel()]);
  }
}

async function visit(box, { url, token }) {
  const surface = new Surface();
  async function ask(when, route, { method = "GET", bearer = token } = {}) {
    const response = await fetch(new URL(route, url), { method, headers: { authorization: `Bearer ${bearer}` } });
    const [type] = response.headers.get("content-type").split(";");
    const [subject, body] = [`${method} ${route}, ${when}`, await response.text()];
    surface.add(subject, "answer", response.status, type);
    if (type === "application/json") surface.addJson(subject, JSON.parse(body));
    return body;
  }

  const page = await ask("no token", "/", { bearer: "" });
  for (const [, file] of page.matchAll(/(?:href|src)="\/?([\w.-]+)"/g)) {
    await ask("no token", `/${file}`, { bearer: "" });
  }
  await ask("no token", "/api/sprint", { bearer: "" });
  await ask("refused", "/api/sprint", { method: "POST" });
  const routes = JSON.parse(await ask("refused", "/api/none")).hint.match(/\/api\/[\w/-]+/g);
  const states = {
    "just installed": {},
    "at work": {
      [`${BUILDS}/1-1-list-seeds.md`]: "# Story 1.1: List seeds\n\nStatus: review\n",
      [`${BUILDS}/spec-1-2-swap-seeds.md`]: "---\nstatus: draft\n---\n",
      ...EPICS,
      ...OVERRIDES,
      [BOARD]: ROUGH_BOARD,
      ".claude/skills/bmad-help/workflow.md": "Mine.\n",
    },
    "broken": { [BOARD]: "development_status: [\n", "_bmad/custom/bmad-agent-dev.toml": "a = b\n" },
  };
  for (const [when, files] of Object.entries(states)) {
    box.write(files);
    for (const route of routes) await ask(when, route);
  }
  return surface;
}
