// The samples and tokens that each format's inputs are made from. `§` counts up in a piece that repeats.

import type { Material } from "./input.ts";

const lines = (...all: string[]): string => `${all.join("\n")}\n`;

export const TOML: Material = {
  samples: [
    lines(
      "# top",
      "[agent]",
      'name1 = "Ada\\u00e9" # why',
      "facts = [",
      "  'a', # first",
      '  """b\\',
      ' c""",',
      "  [1.5e3, 0x1f, true, 2026-01-02T03:04:05Z]",
      "]",
      'style = { tone = "warm", a."b".c = 1 }',
      "[[agent.menu]]",
      'code1 = "A" # one',
      "[[agent.menu]]",
      "[agent.menu.more]",
      "[other1]",
    ),
    lines("agent.facts = [1, 2]", "agent.menu = [{ a = 1 }, { a = 2 }]", "agent.k1 = '''x'''"),
  ],
  tokens: [..."[]{}=,.#_-", "[[", "]]", '"""', "'''", "\\u", "1,", "{},", "k§ = 1\n", "[t§]\n", "a.", "# c\n", "inf"],
};

export const TAR: Material = {
  samples: [lines(
    "5|m/",
    "0|m/file1|text",
    "x|pax|path=m/long1;key1=1;size=4",
    "0|short|text",
    "L|gnu|m/name1",
    "0|short|",
    "K|gnu|file1",
    "2|m/link1|file1",
    "1|m/hard1|m/file1",
    "g|global|a",
  )],
  tokens: [..."|;=/.0257xLK", "a/", "../", "./", "k§=1;", "x||k§=1\n", "0|f§\n", "5|d§\n", "2|l§|m\n", "|777", "9 "],
};

export const CSV: Material = {
  samples: [lines("# note", "name,code,text", 'a,1,"b ""c""', 'd"', " e , 2 ,"), 'sep=;\r\na;b\r\n1;"2"\r\n'],
  tokens: [...',;"#|', '""', '",', ',"', "c§,", "a\n", "sep="],
};

export const PATCH: Material = {
  samples: [lines(
    "diff --git a/a1.ts b/a1.ts",
    "index 1..2 100644",
    "--- a/a1.ts",
    "+++ b/a1.ts",
    "@@ -1,2 +1,99999 @@ f",
    " same",
    "-old",
    "+new",
    "\\ No newline at end of file",
    'diff --git "a/\\303\\251" b/c',
    'rename from "\\303\\251"',
    "rename to c",
    "Binary files a and b differ",
  )],
  tokens: [..."+-@,/", "--- ", "+++ ", "@@ -1 +1 @@\n", "diff --git ", "\\303", "/dev/null", "+a\n"],
};

export const GLOB: Material = {
  samples: ["docs/**/*.{md,txt}", "**/a*[a-c]?/[!b]\\*/**", "*b"],
  tokens: [..."*?[]{},/!^-", "**", "**/", "*a", "*/", "a/", "**/a/", "{a,a}", "{,a}", "{*,a}", "[a]", "[z-a]"],
};

export const IGNORE: Material = {
  samples: [lines("# note", "*.log", "/build1/", "!keep\\ ", "docs/**/a?[0-9]  ", "*b")],
  tokens: [...GLOB.tokens, "#", "\\ ", "f§\n"],
};

const YAML_TOKENS = [...":#-[]{},|>&*", ": ", " #", "- ", "''", '\\"', "---\n", "  # c\n", "  a\n", "k§: v\n"];

export const FRONT_MATTER: Material = {
  samples: [lines(
    "---",
    "title1: 'It''s {name}' # why",
    'status: "a',
    '  b" # c',
    "text: |",
    "  # kept {{name}}",
    "list: [a, {name}, 'b']",
    "map:",
    "  - key1: &a value",
    "---",
    "Body {name}",
  )],
  tokens: [...YAML_TOKENS, "{name}", "status: "],
};

export const BOARD: Material = {
  samples: [lines(
    "generated: 2026-01-02 03:04",
    "project: 'Lamp' # why",
    "development_status:",
    "  epic-1: in-progress",
    "  1-1-first-story: done # note",
    '  "1-2a-second": {status: review, by: Ada}',
    "  1-3-third:",
    "    status: backlog",
    "  epic-1-retrospective: optional",
    "action_items:",
    "  - epic: 1",
    '    action: "Do it"',
    "    status: open",
  )],
  tokens: [...YAML_TOKENS, "1-", "1.", "epic-", "  1-§-a: done\n", "  epic-§: done\n", "<<<<<<< a\n", "status: "],
};

const MARKDOWN_TOKENS = [
  ..."[]()<>{}`*_#-|!:.~^/%=",
  ...["# ", "## a\n", "# §\n", "- ", "> ", "1. ", "    ", "\n\n", "```", "``", "<!--", "-->", "---\n", "**"],
  ...["](", "[a](", "[a](b)", "[a]: ", "[^§]", "<a ", " href=", ' id="', "{{", "{a", "{a}", "{#", "a ", "\\a", ":1"],
];

export const MARKDOWN: Material = {
  samples: [lines(
    "---",
    "title: {name}",
    "---",
    "# The *title* `1` {#top} #",
    "",
    'A [link](a.md#part-1 "title"), ![image](<b c.png>), [r], a note[^1] and {a few words}. E.g. {{this}}.',
    "## Part 1",
    "<!-- empty -->",
    "## Part 2",
    '- [ ] A task with `code` and <a id="x" href="c.md:12">a tag</a>',
    "```js",
    "# code",
    "```",
    "[r]: d.md 'title'",
    "[^1]: A note [r]",
    "    that goes on.",
  )],
  tokens: MARKDOWN_TOKENS,
};

export const EPICS: Material = {
  samples: [lines(
    "# Epics",
    "## Epic List",
    "- Epic 1: Lamps",
    "## Epic 1: Lamps (MVP)",
    "### Story 1.1: First **story**",
    "As a user, I want light.",
    "### Story 1.2a - Second [done]",
    "**Story 1.3: Third**",
    "## Epic cleanup — Chores",
    "#### 2.1 Fourth",
  )],
  tokens: [...MARKDOWN_TOKENS, "Epic ", "Story ", "1.", "1-", "—", "## Epic §: a\n", "### Story 1.§: a\n"],
};

export const DEPENDENCIES: Material = {
  samples: [lines(
    "| Epic | Needs |",
    "|---|---|",
    "| 2 | 1 |",
    "## Epic 2: Lamps",
    "**Dépendances :** Epics 7-8; none (see 1.x) | **Blocks:** E3",
    "### Story 2.1: Lamp",
    "**Prerequisites:** All Epic 3 stories (3.1-3.10), Stories 1.3, 3.1 (why),",
    "and 1-2-lamp. Not Story 4.1",
    "- Depends on:",
    "  - None — can run beside Epic 11",
    "**Touches:** `src/{a,b}/**/*.ts` (new), Booking form",
  )],
  tokens: [...MARKDOWN_TOKENS, "Depends on: ", "Touches: ", "Story ", "Epic ", "1.§", "1-", ", ", "(", ")", "{", "; "],
};

export const SPEC: Material = {
  samples: [lines(
    "---",
    "status: draft",
    "frozen_hash: 1",
    "---",
    "# A spec",
    '<frozen-after-approval reason="a">',
    "| a | b |",
    "</frozen-after-approval>",
    "## Tasks",
    "- [ ] `src/a1.ts` -- GET /users/{id}",
    "  wrapped",
    "- [x] [Review] name no file",
    "- Given a, when b, then c",
    "## Suggested Review Order",
    "- The start `spec-a.md:1`",
    "  [`a`](spec-a.md#L2)",
  )],
  tokens: [...MARKDOWN_TOKENS, "given ", "when ", "then ", "- [ ] ", "<frozen-after-approval>\n", "Status: ", "`a:1`"],
};

export const DESIGN: Material = {
  samples: [lines(
    "---",
    "type: architecture-spine",
    "colors:",
    '  a: "#fff"',
    '  on-a: "{colors.a}"',
    "components:",
    '  b: { color: "{colors.on-a}", fill: "#000" }',
    "---",
    "### AD-1 — TBD `{colors.a}`",
    "## Stack",
    "| Name | Version |",
    "| a | |",
  )],
  tokens: [...MARKDOWN_TOKENS, "{colors.§}", '  c§: "{colors.a}"\n', "a.", "### AD-§\n"],
};

export const INSTRUCTIONS: Material = {
  samples: [lines(
    "Use `src/a.ts:1`, [b](b.md) and c/d.md.",
    "<!-- bmad:context -->",
    "<!-- Verified 2026-01-02 against abc1234. -->",
    "Run `sh ./e.sh --to=f/`.",
    "<!-- /bmad:context -->",
  )],
  tokens: [...MARKDOWN_TOKENS, "<!-- bmad:context -->\n", "<!-- /bmad:context -->\n", "a/", "`a§.ts` "],
};
