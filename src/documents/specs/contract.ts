// Checks a SPEC.md: its front matter, its sections and its capabilities, and all that `doc check` finds in any document.

import { dirname, resolve } from "node:path";
import { expandRoot } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import type { YamlMap } from "../../formats/yaml.ts";
import type { TextFile } from "../../fs/read.ts";
import { readDocumentFile } from "../../markdown/files.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import { proseLines } from "../../markdown/headings.ts";
import { targetExists } from "../../markdown/links.ts";
import { plainText } from "../../markdown/prose.ts";
import { type Section, sectionBody, sectionsOf } from "../../markdown/sections.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorAt, type Finding, warningAt } from "../../system/finding.ts";
import { checkDocument } from "../check.ts";
import { nextFreeId, type RequirementId } from "../requirements/requirement_ids.ts";
import { capabilitiesIn, checkCapabilities } from "./capabilities.ts";

export interface CheckedContract {
  /** Those that are not retired. */
  capabilities: RequirementId[];
  nextId: string;
  findings: Finding[];
}

const SECTIONS = ["Why", "Capabilities", "Constraints", "Non-goals", "Success signal"];
const SAYS_NOTHING = /^\W*(?:none|n\/a|tbd)\W*$/i;
const TABLE_RULE = /^[\s|:-]*\|[\s:]*-{3}[\s|:-]*$/;

export function checkContract(path: string, project?: Project): CheckedContract {
  const file = readDocumentFile(path);
  const sections = sectionsOf(file);
  const named = (title: string): Section | undefined =>
    sections.find(({ heading }) => lettersOf(heading) === lettersOf(title));
  const section = named("Capabilities");
  const capabilities = section ? capabilitiesIn(file, section) : [];
  const findings = [
    ...checkHead(file, project),
    ...SECTIONS.filter((title) => !named(title)).map((title) =>
      errorAt(
        { file: path },
        "missing-section",
        `There is no section "${title}"`,
        `A spec has: ${SECTIONS.join(", ")}.`,
      )
    ),
    ...section ? checkCapabilities(capabilities, section) : [],
    ...checkNonGoals(named("Non-goals")),
    ...tablesAndDiagrams(file),
    ...checkDocument({ path, sharded: false, parts: [file] }).findings,
  ];
  return {
    capabilities: capabilities.filter(({ retired }) => !retired),
    nextId: capabilities.length ? nextFreeId("CAP", capabilities) : "CAP-1",
    findings,
  };
}

function lettersOf(heading: string): string {
  return plainText(heading).toLowerCase().replace(/\P{L}/gu, "");
}

function* checkHead({ path, text }: TextFile, project?: Project): Generator<Finding> {
  const top = { file: path, line: 1 };
  let fields: YamlMap;
  try {
    fields = parseFrontMatter(text, path).fields;
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    return yield errorAt({ file: path, line: error.line }, "front-matter", error.reason, error.hint ?? "");
  }
  if (typeof fields.id !== "string" || !/^SPEC-\S+$/.test(fields.id)) {
    yield errorAt(top, "spec-id", "The front matter has no id of the form SPEC-slug", "Write, say, `id: SPEC-export`.");
  }
  for (const key of ["companions", "sources"]) {
    const list = fields[key] ?? [];
    if (!Array.isArray(list) || !list.every((item) => typeof item === "string")) {
      yield errorAt(top, "front-matter", `${key} is not a list of paths`, `Write it as ${key}: [one.md, two.md].`);
    } else if (key === "companions") {
      for (const name of list.filter((name) => !companionExists(name, path, project))) {
        yield errorAt(
          top,
          "missing-companion",
          `The companion ${name} does not exist`,
          "Give its path from the spec's folder.",
        );
      }
    }
  }
}

function companionExists(name: string, spec: string, project?: Project): boolean {
  if (/^https?:\/\//.test(name) || targetExists(resolve(dirname(spec), name))) return true;
  return !!project && targetExists(resolve(project.root, expandRoot(name, project)));
}

function* checkNonGoals(section: Section | undefined): Generator<Finding> {
  if (section && SAYS_NOTHING.test(sectionBody(section))) {
    yield errorAt(
      section,
      "no-non-goal",
      "There is no non-goal",
      "Name one thing that a builder might add, and should not.",
    );
  }
}

function* tablesAndDiagrams({ path, text }: TextFile): Generator<Finding> {
  const hint = "Move it to a companion, and list that under `companions`.";
  for (const { line } of proseLines(text, (line) => line.length < 1000 && TABLE_RULE.test(line))) {
    yield warningAt({ file: path, line: line - 1 }, "belongs-in-companion", "The spec holds a table", hint);
  }
  const diagram = text.split("\n").findIndex((line) => /^(?:```|~~~) ?mermaid/.test(line.trimStart()));
  if (diagram >= 0) {
    yield warningAt({ file: path, line: diagram + 1 }, "belongs-in-companion", "The spec holds a diagram", hint);
  }
}
