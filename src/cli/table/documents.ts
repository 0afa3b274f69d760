import { type Argument, type Command, DRY_RUN } from "../command.ts";

const FILE: Argument = { name: "FILE", complete: "file" };
const KINDS = [
  "brainstorming",
  "research",
  "brief",
  "prfaq",
  "prd",
  "ux",
  "architecture",
  "epics",
  "readiness",
  "project-context",
];

export const DOCUMENTS: readonly Command[] = [
  {
    name: "next",
    summary: "Show what is done, what is required now and what is optional",
    example: "troupe next",
    load: () => import("../commands/next.ts"),
  },
  {
    name: "doc find",
    summary: "List the project's planning documents, whole or sharded",
    args: [{ name: "KIND", optional: true, choices: KINDS }],
    example: "troupe doc find prd",
    load: () => import("../commands/doc/find.ts"),
  },
  {
    name: "doc new",
    summary: "Start a document from a template, or show how far it has come",
    args: [{ name: "TEMPLATE", complete: "file" }, FILE],
    flags: [
      { name: "set", value: "KEY=VALUE", repeatable: true, help: "Fill {KEY} in the template and in FILE" },
      { name: "fresh", help: "If FILE exists, take a free name" },
    ],
    example: 'troupe doc new research-template.md "research/{topic}-{date}.md" --set topic=Pricing',
    load: () => import("../commands/doc/new.ts"),
  },
  {
    name: "doc mark",
    summary: "Record progress in a document's front matter, or show it",
    args: [FILE],
    flags: [
      { name: "step", value: "NAME", repeatable: true, help: "Add to stepsCompleted" },
      { name: "status", value: "WORD", help: "Set the status", complete: ["draft", "complete"] },
      { name: "input", value: "PATH", repeatable: true, help: "Add to inputDocuments", complete: "file" },
      { name: "set", value: "KEY=VALUE", repeatable: true, help: "Set another field" },
      { name: "restart", help: "Begin a revision: clear stepsCompleted, and make it a draft" },
    ],
    example: "troupe doc mark prd.md --step finish --status complete",
    load: () => import("../commands/doc/mark.ts"),
  },
  {
    name: "doc outline",
    summary: "List headings with their lines, words and tokens",
    args: [{ ...FILE, many: true }],
    example: "troupe doc outline prd.md architecture/",
    load: () => import("../commands/doc/outline.ts"),
  },
  {
    name: "doc section",
    summary: "Print one section of a document",
    args: [FILE, { name: "HEADING" }],
    flags: [{ name: "nth", value: "N", help: "Which one, when several headings match" }],
    example: 'troupe doc section epics.md "Story 1.2"',
    load: () => import("../commands/doc/section.ts"),
  },
  {
    name: "doc check",
    summary: "Find unfilled placeholders, empty sections and broken links",
    args: [FILE],
    example: "troupe doc check prd.md",
    load: () => import("../commands/doc/check.ts"),
  },
  {
    name: "doc trace",
    summary: "Count requirement ids, and follow them into other documents",
    args: [{ name: "SOURCE", complete: "file" }, { name: "TARGET", optional: true, many: true, complete: "file" }],
    flags: [
      {
        name: "prefix",
        value: "PREFIX",
        repeatable: true,
        help: "Only the ids of this series",
        complete: ["FR", "NFR", "UX-DR", "AR"],
      },
      { name: "stories", help: "Count only citations inside stories" },
    ],
    example: "troupe doc trace prd.md epics.md --prefix FR --stories",
    load: () => import("../commands/doc/trace.ts"),
  },
  {
    name: "doc shard",
    summary: "Split a document at its headings into a folder with an index",
    args: [FILE],
    flags: [
      { name: "out", value: "DIR", help: "The folder; by default beside FILE and named after it", complete: "folder" },
      { name: "level", value: "N", help: "Split at headings of this level or above (default 2)" },
      {
        name: "original",
        value: "FATE",
        choices: ["keep", "archive", "delete"],
        help: "What becomes of FILE (default keep)",
      },
      DRY_RUN,
    ],
    example: "troupe doc shard prd.md --original archive",
    load: () => import("../commands/doc/shard.ts"),
  },
  {
    name: "doc index",
    summary: "List a folder's documents, and keep that list in its index.md",
    args: [{ name: "DIR", complete: "folder" }],
    flags: [
      { name: "write", help: "Bring DIR/index.md up to date" },
      { name: "describe", value: "FILE=TEXT", repeatable: true, help: "Give a document its description" },
    ],
    example: 'troupe doc index docs --write --describe "auth.md=Tokens and key rotation"',
    load: () => import("../commands/doc/index.ts"),
  },
  {
    name: "doc survey",
    summary: "Show a code base's languages, folders, manifests, tests and CI",
    args: [{ name: "DIR", optional: true, complete: "folder" }],
    example: "troupe doc survey services/api",
    load: () => import("../commands/doc/survey.ts"),
  },
  {
    name: "doc pick",
    summary: "Print rows of a method library",
    args: [{ name: "CSV", complete: "file" }],
    flags: [
      { name: "category", value: "NAME", help: "Only the rows of this category" },
      { name: "count", value: "N", help: "Draw this many at random" },
      { name: "seed", value: "N", help: "Repeat a draw" },
      { name: "categories", help: "List the categories with their counts" },
    ],
    example: "troupe doc pick methods.csv --count 3",
    load: () => import("../commands/doc/pick.ts"),
  },
];
