// A build and its reviews, and then stories in worktrees. These steps follow those of work.ts, in its repository.

import { BOARD, BUILDS, commit, edit, EPICS_TEXT, PLANS, remove } from "./files.ts";
import { BODY } from "./work.ts";

const SPEC = `${BUILDS}/spec-1-1-list-seeds.md`;
const RETRO = `${BUILDS}/epic-1-retro.md`;
const row = (action) => `'high | ${action} | src/a.js:1 | Needs a ${action} | Seen'`;

/** Puts the board, with story 1.3 in this state, on a branch of that name. */
const boardOnBranch = (state) => (box) => {
  box.git(`checkout -qb ${state}`);
  edit(BOARD, (text) => text.replace(/(1-3-count-seeds:).*/, `$1 ${state}`))(box);
  box.write({ "src/count.js": "count();\n" });
  commit(box);
  box.git("checkout -q -");
};
/** Git stands in for the agents, since it runs wherever the tests do. */
const AGENTS = "--agent-command 'git checkout review -- . && git commit -qm Count' " +
  "--review-agent-command 'git checkout done -- .'";

export const BUILD = [
  remove(BUILDS),
  {
    [`${PLANS}/epics.md`]: EPICS_TEXT.replace("Swap seeds\n", "$&\nDepends on: 1.1\n\nTouches: src/a.js\n")
      .replace("Count seeds\n", "$&\nDepends on: none\n"),
  },
  (box) => box.ok("sprint plan"),
  commit,
  ...["deferred add 'Dry src/a.js' --from 1.1", "deferred add", "deferred list", "deferred list --nonsense"],
  ...["story start 1.1", "story start 9.9", "spec start 1.1", "spec start 9.9"],
  ...["deferred close Dry", "deferred close nonsense"],
  (box) => box.ok(["spec", "new", "List seeds", "--story", "1.1", "--body", BODY, "--start"]),
  { "src/a.js": "export const a = 2;\n" },
  (box) => box.ok(`spec set ${SPEC} in-review`),
  ...["review prepare bmad-code-review --story 1.1", "review prepare nonsense"],
  ...[`spec triage ${SPEC} ${row("patch")} ${row("defer")}`, `spec triage ${SPEC} nonsense`],
  (box) => box.ok(["spec", "set", SPEC, "done", "--order", "- Entry. `src/a.js:1`"]),
  ...[`review record --story 1.1 ${row("patch")} ${row("defer")}`, "review record", "spec start 1.1"],
  ...["spec halt --story 1.1 --reason 'intent gap'", "spec halt --status done"],
  { [RETRO]: "# Retrospective\n" },
  `review verdict ${RETRO} rejected --epic 1 --criteria declared`,
  `review verdict none.md rejected --epic 1 --criteria declared`,
  commit,
  "story start 2.1 --worktree",
  (box) => {
    const [, cwd] = /^worktree (.*2-1-water-a-bed.*)/m.exec(box.git("worktree list --porcelain"));
    box.write({ [`${cwd}/src/water.js`]: "water();\n" });
    box.commit("Water", { cwd });
  },
  ...["story land 2.1 --dry-run", "story land 2.1", "story land 1.2"],
  boardOnBranch("review"),
  boardOnBranch("done"),
  ...["run --dry-run", "run --story 1.3", `run --story 1.3 --yes ${AGENTS}`],
];
