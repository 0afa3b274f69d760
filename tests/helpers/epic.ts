import { IMPLEMENTATION, PLANNING, PROJECT } from "./project.ts";

export const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;

/** The key of story 1.N. */
export function keyOf(n) {
  return `1-${n}-bed-${n}`;
}

/**
 * Makes the box a repository with one epic, and commits it. `stories` holds the lines below each story's heading.
 * Options: more `files`, and the folder `below` the repository's top in which the project is.
 */
export function plantEpic(box, stories, { files = {}, below = "." } = {}) {
  const headings = stories.map((lines, at) => `### Story 1.${at + 1}: Bed ${at + 1}\n\n${lines}\n`);
  const rows = stories.map((_, at) => `  ${keyOf(at + 1)}: backlog\n`).join("");
  const project = {
    ...PROJECT,
    "_bmad/.gitignore": "*.user.toml\n",
    [`${PLANNING}/epics.md`]: `## Epic 1: Beds\n\n${headings.join("\n")}`,
    [BOARD]: `last_updated: 2026-01-01\ndevelopment_status:\n  epic-1: backlog\n${rows}`,
  };
  box.write(Object.fromEntries(Object.entries(project).map(([path, text]) => [`${below}/${path}`, text])));
  box.write({ "README.md": "A garden.\n", ...files });
  box.commit("Plan");
}

/** The status of each story on a board, in order. */
export function statuses(box, board = BOARD) {
  return [...box.read(board).matchAll(/^ {2}1-\d+-\S+: (\S+)/gm)].map(([, status]) => status);
}

/** What git has beyond the first checkout and its branch. */
export function leftovers(box) {
  const branches = box.git("for-each-ref --format=%(refname:short) refs/heads/story refs/stash").split("\n");
  const worktrees = box.git("worktree list").split("\n").slice(1);
  return [...branches, ...worktrees].filter(Boolean);
}
