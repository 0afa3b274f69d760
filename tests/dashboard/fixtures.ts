import { requireProject } from "../../src/config/project.ts";
import { serveDashboard } from "../../src/dashboard/server.ts";
import { runLockFile } from "../../src/run/record.ts";
import { IMPLEMENTATION, PLANNING } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

export const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;

/** The epics and the sprint file for `{ epic's title: { story's title: status } }`, with `sections` by number. */
export function sprintFiles(epics, rest = "", sections = {}) {
  const [headings, rows] = [[], []];
  Object.entries(epics).forEach(([name, stories], index) => {
    const epic = index + 1;
    const all = (status) => Object.values(stories).every((each) => each === status);
    headings.push(`## Epic ${epic}: ${name}`);
    rows.push(`epic-${epic}: ${["done", "backlog"].find(all) ?? "in-progress"}`);
    Object.entries(stories).forEach(([title, status], index) => {
      const slug = title.toLowerCase().match(/[\p{L}\p{M}\d]+/gu).slice(0, 5).join("-");
      headings.push(`### Story ${epic}.${index + 1}: ${title}`, sections[`${epic}.${index + 1}`] ?? "");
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
  {
    "2.4": `As a gardener, I want a warning when two plants do badly side by side, so that I can move one in time.

**Depends on:** 2.2
**Touches:** \`src/beds/neighbours.ts\`, \`data/companions.csv\`

**Acceptance Criteria:**

- **Given** fennel in a bed, **when** I plant beans beside it, **then** both are marked.
- **Given** a marked plant, **when** I move it away, **then** the mark goes.`,
    "2.7": "**Depends on:** 2.4, 2.5",
    "3.5": "**Depends on:** 3.2",
    "3.6": "**Depends on:** 3.1",
    "3.7": "**Depends on:** 3.4, 3.8",
    "4.3": "**Depends on:** Epic 2",
  },
);

export const SPEC = `${IMPLEMENTATION}/spec-2-4-warn-of-bad-neighbours.md`;

/** The spec of story 2.4, after a review. */
export const REVIEWED = {
  [SPEC]: `---
title: Warn of bad neighbours
status: done
---

<frozen-after-approval>

## Intent

**Problem:** Nothing tells a gardener that two plants hinder each other.

</frozen-after-approval>

## Tasks

- [x] \`data/companions.csv\`: list the pairs
- [x] \`src/beds/neighbours.ts\`: mark both plants

## Review Findings

- [x] [Review][Defer] Low: the list has no herbs
- [ ] [Review][Patch] Medium: a diagonal neighbour is missed, \`src/beds/neighbours.ts:31\`
`,
};

/** Records a run of epic 3 in the project's repository, which it makes. The result holds the run's lock. */
export function recordRun(box, changes = {}) {
  box.commit();
  const ago = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();
  const story = (number, title, status, more) => ({
    key: `${number} ${title}`.toLowerCase().replace(/\W/g, "-"),
    ...{ number, title, status, phase: null, round: 1, reason: null, branch: null, log: null, cost_usd: null },
    ...{ started_at: null, ended_at: null, guesses: [], notes: [], ...more },
  });
  const state = box.path(".git/troupe");
  const stories = [
    story("3.2", "Chart soil moisture", "landed", {
      ...{ started_at: ago(24), ended_at: ago(12), cost_usd: 1.25 },
      guesses: ["The chart shows the last 14 days."],
    }),
    story("3.5", "Alert on a dry bed", "running", { phase: "review", round: 2, started_at: ago(11) }),
    story("3.6", "Water from the phone", "set-aside", {
      ...{ phase: "check", started_at: ago(24), ended_at: ago(5), reason: "the check failed" },
      ...{ branch: "story/3-6-water-from-the-phone", log: `${box.root}/.git/troupe/logs/3-6.log` },
    }),
    story("3.7", "Holiday mode", "waiting", { round: 0, reason: "depends on 3.8 (blocked)" }),
  ];
  const record = { format: 1, project: box.root, base: "main", jobs: 2, started_at: ago(24), ended_at: null, stories };
  box.write({ ".git/troupe/run.json": JSON.stringify({ ...record, stopped: null, ...changes }) });
  const lock = Deno.openSync(runLockFile(state), { create: true, write: true });
  lock.lockSync(true);
  return lock;
}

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
