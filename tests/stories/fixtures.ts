import { IMPLEMENTATION, PLANNING, PROJECT } from "../helpers/project.ts";

export const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;
export const EPICS = `${PLANNING}/epics.md`;
export const SPEC = `${IMPLEMENTATION}/spec-1-1-water-a-bed.md`;

/** A project with epics and a little code, but no board. */
export const PLANNED = {
  ...PROJECT,
  [EPICS]: `# Garden

## Epic 1: Watering

### Story 1.1: Water a bed

As a gardener, I want the litres for a bed.

#### Criteria

- Given 2 square metres, when I ask, then I get 10 litres.

### Story 1.2: Skip rainy days

As a gardener, I want no water after rain.

### Story 1.10: Log the water

As a gardener, I want a log.
`,
  "src/garden.js": "export const beds = [];\n",
};

export const GARDEN = {
  ...PLANNED,
  [BOARD]: `last_updated: 2026-01-02
development_status:
  epic-1: backlog
  1-1-water-a-bed: backlog # first
  1-2-skip-rainy-days: backlog
  1-10-log-the-water: backlog
  epic-1-retrospective: optional
`,
};

export const SPEC_BODY = `
<frozen-after-approval>

## Intent

Work out the litres for a bed.

</frozen-after-approval>

## Code Map

- \`src/garden.js\`: the beds

## Tasks & Acceptance

- [ ] \`src/water.js\`: add litres

- Given 2 square metres, when I ask, then I get 10 litres.

## Design Notes

Litres are whole numbers.
`;

export const TRAIL = "\n## Suggested Review Order\n\n**Litres**\n\n- The whole rule.\n  `src/water.js:1`\n";

/** A spec with these front matter lines. */
export function spec(front, body = SPEC_BODY) {
  return `---\ntitle: 'Water a bed'\n${front}\n---\n${body}`;
}

export function edit(box, path, change) {
  box.write({ [path]: change(box.read(path)) });
}

/** Replaces what follows the front matter, as a model fills a spec in. */
export function fillIn(box, path, body = SPEC_BODY) {
  edit(box, path, (text) => /^---\n.*?\n---\n/s.exec(text)[0] + body);
}

export function tick(box, path) {
  edit(box, path, (text) => text.replaceAll("- [ ]", "- [x]"));
}

export function row(box, key) {
  return new RegExp(`^  ${key}: (\\S+)`, "m").exec(box.read(BOARD))[1];
}

/** Takes a story through quick-dev, writing `files` as its code. Returns the spec's path. */
export async function build(box, story, files, done = "done") {
  const { path } = await box.json(["spec", "new", "Work", "--story", story]);
  fillIn(box, path);
  await box.ok(["spec", "set", path, "in-progress"]);
  box.write(files);
  tick(box, path);
  await box.ok(["spec", "set", path, "in-review"]);
  edit(box, path, (text) => text + TRAIL.replace("src/water.js", Object.keys(files)[0]));
  await box.ok(["spec", "set", path, ...done.split(" ")]);
  return path;
}

/** The files of a change, as `status path`. */
export async function changed(box, flags = "", options?) {
  const { files } = await box.json(`review diff ${flags}`, options);
  return files.map(({ status, path }) => `${status} ${path}`);
}
