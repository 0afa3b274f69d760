// `deno task test:browser` runs these. Plain `deno test` passes them by, so that it needs no browser.

import { assertEquals } from "@std/assert";
import { pathToFileURL } from "node:url";
import { requireProject } from "../../../src/config/project.ts";
import { serveDashboard } from "../../../src/dashboard/server.ts";
import { PROJECT } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, GARDEN, largeSprint, SPRINT, sprintFiles } from "../fixtures.ts";
import { browsed, withTab } from "./chromium.ts";

const MARKUP = "<img src=x onerror=alert(1)></script><!-- $& <u>u</u>";
const OPEN_EPICS = `[...document.querySelectorAll(".epic:has(.lanes)")].map((e) => e.dataset.key).join()`;
const FOCUSED_ROW = `document.activeElement.closest("section").dataset.key`;

browsed("the sprint shows progress, the next step, risks and actions", GARDEN, async (_, tab) => {
  await tab.shows(".headline", "9 of 24 stories done");
  await tab.shows(".fraction", "4/4", "3/8", "2/8", "0/4");
  await tab.shows(".lane-heads .tally", "6", "4", "2", "2", "9");
  await tab.shows('[data-key="Review"] .card .number', "2.4", "3.3");
  await tab.shows(".card:has(.badge) .title", "Rotate crops by season next", "Read the flow meter blocked");
  await tab.shows(".command", "bmad-build 2-5-rotate-crops-by-season");
  await tab.shows(
    '[data-key="Risks"] li:last-child',
    "1 story blocked: 3-8-read-the-flow-meter. Free them, or change the plan with bmad-correct-course.",
  );
  await tab.shows(".panel li bdi", "Review each story within a day", "Add a test for expired invitations");
});

browsed("the token leaves the address, is in no request's, and outlasts a reload", GARDEN, async (_, tab, { port }) => {
  const origin = `http://127.0.0.1:${port}/`;
  await tab.press("/", ..."cafe");
  assertEquals(await tab.value("location.href"), `${origin}#text=cafe`);
  await tab.reload();
  await tab.shows(".card bdi", "Café orders");
  assertEquals(tab.requests.filter((url) => !url.startsWith(origin) || url.includes("token")), []);
});

browsed("a stopped server and a stale token are each explained", GARDEN, async (_, tab, { server, port }) => {
  await server.shutdown();
  await tab.shows(".link, .headline", "Offline", "9 of 24 stories done");
  const next = serveDashboard(requireProject(), port);
  await using _server = next.server;
  await tab.shows(".link", "Locked");
  await tab.open(next.url, '.link[data-tone="done"]');
  await tab.shows(".notice");
});

browsed("the keyboard reaches every view, row and filter", GARDEN, async (_, tab) => {
  await tab.press("j", "Enter", "j", "j", "k", "Enter");
  await tab.becomes(OPEN_EPICS, "1,3,4");
  await tab.press("/", ..."water review", "Enter");
  await tab.shows(".card .number", "3.3");
  await tab.becomes(FOCUSED_ROW, "3");
  await tab.press("Escape");
  await tab.becomes(OPEN_EPICS, "1,3,4");
  await tab.press("/", "Tab", "ArrowDown");
  await tab.shows(".card .number", "1.1", "1.2", "1.3", "1.4");
  await tab.press("Escape", "2");
  await tab.shows("[aria-current], .headline", "Customizations", "1 customization");
});

browsed(
  "a change on disk keeps scroll, focus, filter and open rows",
  { ...PROJECT, ...largeSprint() },
  async (box, tab) => {
    await tab.shows(".headline", "250 of 1000 stories done");
    await tab.press("/", ..."sow");
    await tab.click('.epic[data-key="30"] .fold');
    await tab.click('.epic[data-key="31"] .more');
    const state = `[scrollY, ${OPEN_EPICS}, document.activeElement.textContent, document.querySelector("input").value]`;
    const before = await tab.value(state);
    assertEquals([before[0] > 1000, before[1].includes("29,31"), ...before.slice(2)], [
      true,
      true,
      "Show fewer",
      "sow",
    ]);
    await box.ok("sprint set 40.1 done");
    await tab.shows(".headline", "251 of 1000 stories done");
    assertEquals(await tab.value(state), before);
    await tab.press("/", ..." 40.25");
    await tab.shows(".card bdi", "Sow row 25 of plot40x");
  },
);

browsed("a missing board and a broken one are messages, which pass", PROJECT, async (box, tab) => {
  await tab.shows(".empty h2", "No board yet");
  box.write({ [BOARD]: "development_status: [\n" });
  await tab.becomes(`document.querySelector(".notice b")?.textContent.split(": ")[0]`, `${BOARD}:1`);
  box.write(SPRINT);
  await tab.shows(".notice, .headline", "9 of 24 stories done");
});

browsed("an override opens to each value beside its default, as text", GARDEN, async (box, tab) => {
  await tab.click("nav a:nth-child(2)");
  await tab.shows(
    ".effect, .shadows, .size, .age",
    "override",
    ".claude/skills/gardener/customize.toml",
    "31 B",
    "just now",
  );
  await tab.click(".file .fold");
  await tab.shows(".value", "Shapes hedges", "Grows things");
  box.write({ "_bmad/custom/gardener.toml": `[agent]\nrole = '${MARKUP}'\n` });
  await tab.shows(".value, img, u", MARKUP, "Grows things");
});

browsed(
  "a fresh install has no customizations, and lists what it has",
  { "_bmad/custom/.keep": "" },
  async (box, tab) => {
    await box.ok(["install", "--yes", "--tools=claude-code", "--modules=core", `--command=${Deno.execPath()}`]);
    await tab.press("2");
    await tab.shows(".empty h2", "Nothing is customized yet");
    await tab.press("3");
    await tab.shows(".skills li", ...(await box.json("status")).modules[0].skills);
    await tab.shows('[data-key="Doctor"] p, [data-key="Tools"] dt', "All is sound.", "Claude Code");
    Deno.removeSync(box.path(".claude/skills/bmad-help/SKILL.md"));
    await tab.shows(".finding .path", ".claude/skills/bmad-help/SKILL.md");
  },
);

const AWKWARD = sprintFiles({ ["Long".repeat(60)]: { [MARKUP]: "review", ["点餐".repeat(60)]: "wip".repeat(40) } });

browsed(
  "awkward titles stay text, and fit a narrow window in light and dark",
  { ...GARDEN, ...AWKWARD },
  async (_, tab) => {
    await tab.shows(".card bdi, img, u", MARKUP, "点餐".repeat(60));
    for (const [scheme, background] of [["light", "rgb(246, 247, 249)"], ["dark", "rgb(17, 19, 23)"]]) {
      await tab.screen({ width: 380, scheme });
      await tab.becomes("getComputedStyle(document.body).backgroundColor", background);
    }
    for (const [key, selector] of [["4", "[data-key^=Waiting]"], ["1", ".card"], ["2", ".file"], ["3", ".finding"]]) {
      await tab.press(key);
      await tab.becomes(`!!document.querySelector("${selector}")`, true);
      await tab.becomes("document.documentElement.scrollWidth - document.documentElement.clientWidth", 0);
    }
  },
);

scenario("the saved board works from a file, and asks for nothing", { ...PROJECT, ...AWKWARD }, async (box) => {
  await box.ok("sprint board --html board.html");
  const { href } = pathToFileURL(box.path("board.html"));
  await withTab(async (tab) => {
    await tab.open(href, ".card");
    await tab.becomes(`getComputedStyle(document.querySelector(".lanes")).display`, "grid");
    await tab.press("/", ..."img");
    await tab.shows("h1, .card bdi, img, u", "greenhouse", MARKUP);
    await tab.press("Escape");
    assertEquals(tab.requests, [href]);
  });
});
