import { requireProject } from "../../src/config/project.ts";
import { serveDashboard } from "../../src/dashboard/server.ts";
import { IMPLEMENTATION, PLANNING } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

export const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;

/** The epics and the sprint file for `{ epic's title: { story's title: status } }`. */
export function sprintFiles(epics, rest = "") {
  const [headings, rows] = [[], []];
  Object.entries(epics).forEach(([name, stories], index) => {
    const epic = index + 1;
    const all = (status) => Object.values(stories).every((each) => each === status);
    headings.push(`## Epic ${epic}: ${name}`);
    rows.push(`epic-${epic}: ${["done", "backlog"].find(all) ?? "in-progress"}`);
    Object.entries(stories).forEach(([title, status], index) => {
      const slug = title.toLowerCase().match(/[\p{L}\p{M}\d]+/gu).slice(0, 5).join("-");
      headings.push(`### Story ${epic}.${index + 1}: ${title}`);
      rows.push(`${epic}-${index + 1}-${slug}: ${status}`);
    });
    rows.push(`epic-${epic}-retrospective: ${all("done") ? "done" : "optional"}`);
  });
  return {
    [`${PLANNING}/epics.md`]: `${headings.join("\n\n")}\n`,
    [BOARD]: `project: greenhouse\ndevelopment_status:\n${rows.map((row) => `  ${row}\n`).join("")}${rest}`,
  };
}

/** An invented sprint of 24 stories. The README's picture shows it. */
export const SPRINT = sprintFiles(
  {
    "Accounts": {
      "Sign up by email": "done",
      "Reset a password": "done",
      "Invite a co-gardener": "done",
      "Export my data": "done",
    },
    "Beds and plantings": {
      "Draw a bed": "done",
      "Record a planting": "done",
      "Search the seed catalogue": "done",
      "Warn of bad neighbours": "review",
      "Rotate crops by season": "in-progress",
      "Attach photos": "ready-for-dev",
      "Print a planting plan": "backlog",
      "Copy last year's layout": "backlog",
    },
    "Watering": {
      "Pair a moisture sensor": "done",
      "Chart soil moisture": "done",
      "Skip watering after rain": "review",
      "Schedule each zone": "in-progress",
      "Alert on a dry bed": "ready-for-dev",
      "Water from the phone": "ready-for-dev",
      "Holiday mode": "backlog",
      "Read the flow meter": "blocked",
    },
    "Harvest log": {
      "Weigh a harvest": "ready-for-dev",
      "Compare yields by year": "backlog",
      "Share the surplus": "backlog",
      "Café orders": "backlog",
    },
  },
  `action_items:
  - { id: a1, epic: 1, action: Review each story within a day, owner: Ada, status: in-progress }
  - { id: a2, epic: 1, action: Add a test for expired invitations, owner: Kofi, status: open }
`,
);

/** 40 epics of 25 stories. */
export function largeSprint() {
  const states = ["done", "backlog", "done", "review", "backlog", "in-progress", "ready-for-dev", "backlog"];
  const numbered = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, index) => make(index + 1)));
  return sprintFiles(numbered(40, (epic) => [
    `Field ${epic}`,
    numbered(25, (story) => [`Sow row ${story} of plot${epic}x`, states[(epic + story) % states.length]]),
  ]));
}

export const GARDEN = { ...SKILLS, ...SPRINT, "_bmad/custom/gardener.toml": '[agent]\nrole = "Shapes hedges"\n' };

/** A scenario with the dashboard running. `get` sends the token, unless it is given headers. */
export function served(name, files, body) {
  scenario(name, files, async (box) => {
    const dashboard = serveDashboard(requireProject());
    const get = async (path, init = {}) => {
      const headers = { authorization: `Bearer ${dashboard.token}` };
      const response = await fetch(`http://127.0.0.1:${dashboard.port}${path}`, { headers, ...init });
      const text = await response.text();
      return { status: response.status, headers: response.headers, text, json: () => JSON.parse(text) };
    };
    try {
      await body(box, { ...dashboard, get });
    } finally {
      await dashboard.server.shutdown();
    }
  });
}
