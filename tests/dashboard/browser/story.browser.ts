import { GARDEN, recordRun, REVIEWED, SPEC } from "../fixtures.ts";
import { browsed } from "./chromium.ts";

const FILES = { ...GARDEN, ...REVIEWED };
const MARKUP = "<img src=x onerror=alert(1)> [a](javascript:alert(1)) <u>u</u>";
const FOCUSED = "document.activeElement.title || document.activeElement.className";
const OVERFLOW =
  `[document.documentElement, document.querySelector(".story")].map((e) => e.scrollWidth - e.clientWidth)`;

browsed("a card opens to its criteria, findings and spec, and follows the disk", FILES, async (box, tab) => {
  await tab.shows(".card small", "waits for 2.5", "waits for 3.4, 3.8", "waits for epic 2");
  await tab.click('[data-key^="2-4"] .card');
  await tab.shows(
    '[data-key="Acceptance criteria"] li:last-child',
    "Given a marked plant, when I move it away, then the mark goes.",
  );
  await tab.shows('[data-key="Review findings"] .badge', "Patch", "Defer");
  await tab.shows(".work-file :is(.fraction, h4)", "2/2 tasks", "Intent", "Tasks", "Review Findings");
  box.write({ [SPEC]: `${box.read(SPEC)}- [ ] [Review] ${MARKUP}\n\n| ${"wide".repeat(80)} |\n|---|\n` });
  await tab.shows('[data-key="Review findings"] li:nth-child(2), .story :is(img, a, u)', MARKUP);
  await tab.screen({ width: 380 });
  await tab.becomes(OVERFLOW, [0, 0]);
});

browsed("the keyboard opens a card, follows a dependency, and comes back", FILES, async (_, tab) => {
  await tab.press("/", ..."holiday", "Enter", "Tab", "Enter");
  await tab.shows(".story h2, .reason", "3.7 Holiday mode", "Depends on 3.4 (in-progress), 3.8 (blocked)");
  await tab.press("2", "Tab", "Tab", "Enter");
  await tab.shows("nav [aria-current], .story h2", "Sprint", "3.4 Schedule each zone");
  await tab.press("Escape");
  await tab.becomes(`[${FOCUSED}, location.hash]`, ["3-7-holiday-mode", "#text=holiday"]);
});

browsed("an address opens a story, or says that there is none", FILES, async (_, tab, { port }) => {
  await tab.open(`http://127.0.0.1:${port}/#story=2.4`, ".work-file");
  await tab.open(`http://127.0.0.1:${port}/#story=9.9`, ".story .notice");
});

browsed("a run shows on the board and in its own view, also once it is killed", FILES, async (box, tab) => {
  await tab.press("4");
  await tab.shows(".headline", "No run yet");
  await tab.shows('[data-key="Waiting for a prerequisite"] li:last-child small', "depends on epic 2 (5 stories open)");
  await tab.press("1");
  const lock = recordRun(box);
  await tab.shows('[data-key="3"] [data-key="Ready"] .badge', "running, round 2", "set aside");
  await tab.click(".run-strip .more");
  await tab.shows(
    ".headline, .phases [aria-current]",
    "Running: 1 of 4 stories landed, 1 set aside",
    "review",
    "check",
  );
  await tab.shows(
    '.job[data-key^="3-6"] dd',
    "the check failed",
    "story/3-6-water-from-the-phone",
    ".git/troupe/logs/3-6.log",
  );
  lock.close();
  await tab.shows(".notice", "The run was killed. The same command carries it on.");
  await tab.press("j", "Enter");
  await tab.shows('.story h2, [data-key="In the latest run"] .badge', "3.6 Water from the phone", "set aside");
});
