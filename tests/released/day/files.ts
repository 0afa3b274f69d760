// Files that several parts of the day use. They are not shared with other tests, since the data depends on them.

export const PLANS = "_bmad-output/planning-artifacts";
export const BUILDS = "_bmad-output/implementation-artifacts";
export const BOARD = `${BUILDS}/sprint-status.yaml`;

/** No machine has this command, so `doctor` says the same wherever Troupe itself is installed. */
export const INSTALL = "install --yes --tools claude-code --command absent-troupe";

export const EPICS_TEXT = `# Garden

## Epic 1: Seeds

### Story 1.1: List seeds

As a gardener, I want a list (FR1).

- Given seeds, when I ask, then I see them.

### Story 1.2: Swap seeds

As a gardener, I want to swap (FR9).

### Story 1.3: Count seeds

## Epic 2: Water

### Story 2.1: Water a bed
`;
export const EPICS = { [`${PLANS}/epics.md`]: EPICS_TEXT };

/** Stale, with an old state, an unknown one, a row without a heading, and an action item. */
export const ROUGH_BOARD = `generated: 2020-01-02
last_updated: 2020-01-02
project: garden
project_key: G
tracking_system: file-system
development_status:
  epic-1: in-progress
  1-1-list-seeds: review
  1-2-swap-seeds: drafted
  1-3-count-seeds: blocked
  1-4-dry-seeds: backlog
  1-5-sell-seeds: puzzling
  epic-1-retrospective: optional
  7-1-stray: in-progress
  notes: done
action_items:
  - id: rest
    epic: 1
    action: Rest
    owner: Ada
    status: open
`;

export const OVERRIDES = {
  "_bmad/custom/bmad-agent-dev.toml": `[agent]
icon = "x"
persistent_facts = ["Cents.", "file:{project-root}/facts.md", "file:{project-root}/none.md"]
activation_steps_prepend = ["Sit."]
activation_steps_append = ["Stand."]
colour = "red"

[[agent.menu]]
code = "ZZ"
description = "Rest"
prompt = "Rest."
`,
  "_bmad/custom/bmad-agent-dev.user.toml": '[agent]\nicon = "y"\n',
  "_bmad/custom/bmad-gone.toml": '[workflow]\non_complete = "Rest."\n',
  "_bmad/custom/config.toml": '[core]\nproject_name = "garden"\n',
  "facts.md": "Seeds are small.\n",
};

export const skillText = (name, body) => `---\nname: ${name}\ndescription: Use when testing.\n---\n\n${body}\n`;

/** A step that changes a file's text. */
export const edit = (path, change) => (box) => box.write({ [path]: change(box.read(path)) });
export const remove = (path) => (box) => Deno.removeSync(box.path(path), { recursive: true });
export const commit = (box) => box.commit("Work on 1-1-list-seeds");
