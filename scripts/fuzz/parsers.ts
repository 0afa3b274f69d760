// The parsers that are fuzzed. To add one, give it material and a row here.

import { join } from "node:path";
import { checkDocument } from "../../src/documents/check.ts";
import { spliceContextBlock } from "../../src/documents/context/block.ts";
import { mentionedPaths } from "../../src/documents/context/mentioned_paths.ts";
import { readDocument } from "../../src/documents/document.ts";
import { parseCsvRecords } from "../../src/formats/csv.ts";
import { globToRegExp, isGlob } from "../../src/formats/glob.ts";
import { readTar } from "../../src/formats/tar.ts";
import {
  appendTomlItem,
  removeTomlItems,
  replaceTomlItem,
  setTomlValue,
  unsetTomlValue,
} from "../../src/formats/toml/edit.ts";
import { parseToml } from "../../src/formats/toml/parse.ts";
import { nodeAt, toValue } from "../../src/formats/tree.ts";
import { IgnoreRules } from "../../src/fs/ignore.ts";
import { asPrefix } from "../../src/fs/paths.ts";
import { parsePatch } from "../../src/git/patch.ts";
import { frontMatterFields, setFrontMatter } from "../../src/markdown/front_matter.ts";
import { parseFrontMatter } from "../../src/markdown/front_matter_yaml.ts";
import { HtmlRenderer } from "../../src/markdown/html/render.ts";
import { anchorsOf, linkTarget, localLinks } from "../../src/markdown/links.ts";
import { countWords, plainText } from "../../src/markdown/prose.ts";
import { borrowedDefinitions, definitionsIn } from "../../src/markdown/references.ts";
import { sectionsNamed } from "../../src/markdown/sections.ts";
import { firstSentence } from "../../src/markdown/summary.ts";
import { fillTemplate } from "../../src/markdown/template.ts";
import { archiveTree } from "../../src/modules/sources/archive.ts";
import { parseBoard } from "../../src/sprint/board/board.ts";
import { readStatements } from "../../src/sprint/dependencies/statements.ts";
import { readTouches, touchesOverlap } from "../../src/sprint/dependencies/touches.ts";
import { readWording } from "../../src/sprint/dependencies/wording.ts";
import { parseEpics, readActionItems, readWorkFile } from "../../src/sprint/mod.ts";
import { checkSpec } from "../../src/stories/mod.ts";
import { writeFile } from "../build/script.ts";
import type { Material } from "./input.ts";
import * as material from "./material.ts";
import { tarFromLines } from "./tar_lines.ts";

export interface Parser extends Material {
  /** May throw a TroupeError, and nothing else. It may write in `folder`. */
  parse(text: string, folder: string): unknown;
}

/** Paths that a careless pattern can match in many ways. */
const PATHS = ["docs/a/b.md", "a".repeat(200), `${"a/".repeat(60)}c`, `${"aaaaaaaa/".repeat(20)}c`];

export const PARSERS: Record<string, Parser> = {
  "toml": { ...material.TOML, parse: (text) => toValue(parseToml(text, "a.toml")) },
  "toml-edit": { ...material.TOML, parse: editToml },
  "tar": {
    ...material.TAR,
    parse: async (text) => archiveTree(await readTar(tarFromLines(text)), "a.tar").files(""),
  },
  "csv": { ...material.CSV, parse: (text) => parseCsvRecords(text) },
  "patch": { ...material.PATCH, parse: parsePatch },
  "glob": {
    ...material.GLOB,
    parse(text) {
      const pattern = globToRegExp(text);
      return [isGlob(text), PATHS.filter((path) => pattern.test(path))];
    },
  },
  "ignore": {
    ...material.IGNORE,
    parse(text, folder) {
      save(folder, "ignore/.gitignore", text);
      const rules = new IgnoreRules().entering(join(folder, "ignore"));
      return PATHS.filter((path) => rules.ignores(asPrefix(join(folder, "ignore")) + path, true));
    },
  },
  "front-matter": {
    ...material.FRONT_MATTER,
    parse: (text) => [frontMatterFields(text), setFrontMatter(text, "status", "done"), parseFrontMatter(text)],
  },
  "template": { ...material.FRONT_MATTER, parse: (text) => fillTemplate(text, new Map([["name", "a: b\nc"]])) },
  "board": { ...material.BOARD, parse: (text) => readActionItems(parseBoard(text)) },
  "epics": { ...material.EPICS, parse: (text) => parseEpics([{ path: "epics.md", text }]) },
  "dependencies": {
    ...material.DEPENDENCIES,
    parse: (text) =>
      readStatements({ path: "epics.md", text }).map(({ kind, value }) =>
        kind === "touches" ? touchesOverlap(readTouches(value), PATHS) : readWording(value)
      ),
  },
  "links": {
    ...material.MARKDOWN,
    parse: (text) => [
      localLinks(text).map((link) => linkTarget(link, "a.md")),
      anchorsOf(text),
      borrowedDefinitions("[r] [^1]", definitionsIn(text)),
    ],
  },
  "sections": {
    ...material.MARKDOWN,
    parse: (text) => [sectionsNamed({ path: "a.md", text }, /a/), firstSentence(text), countWords(plainText(text))],
  },
  "doc-check": {
    ...material.MARKDOWN,
    parse: (text, folder) => checkDocument(readDocument(save(folder, "a.md", text))),
  },
  "design-check": {
    ...material.DESIGN,
    parse: (text, folder) => checkDocument(readDocument(save(folder, "DESIGN.md", text))),
  },
  "context": {
    ...material.INSTRUCTIONS,
    parse: (
      text,
    ) => [[...mentionedPaths({ path: "AGENTS.md", text })], spliceContextBlock(text, "A rule.", "<!-- a -->")],
  },
  "html": {
    ...material.MARKDOWN,
    parse: (text) => new HtmlRenderer().render(text, { link: (destination) => destination, image: () => undefined }),
  },
  "spec-check": {
    ...material.SPEC,
    parse(text, root) {
      return checkSpec(
        { root, folder: join(root, "_bmad"), rule: "flag" },
        readWorkFile(save(root, "spec-a.md", text)),
      );
    },
  },
};

/** Makes each kind of edit. What an edit writes must parse. */
function editToml(text: string): void {
  const file = "a.toml";
  const menu = nodeAt(parseToml(text, file), ["agent", "menu"]);
  const edited = [
    setTomlValue(text, ["agent", "style", "tone"], "dry", file),
    setTomlValue(text, ["agent"], 1, file),
    unsetTomlValue(text, ["agent"], file),
    appendTomlItem(text, ["agent", "facts"], "new", file),
    removeTomlItems(text, ["agent", "facts"], ({ kind }) => kind === "scalar", file),
    removeTomlItems(text, ["agent", "menu"], () => true, file),
  ];
  if (menu?.kind === "array" && menu.items.length) {
    edited.push(replaceTomlItem(text, ["agent", "menu"], 0, { a: 1 }, file));
  }
  try {
    for (const result of edited) parseToml(result, file);
  } catch (error) {
    throw new Error(`An edit wrote invalid TOML: ${error}`);
  }
}

function save(folder: string, name: string, text: string): string {
  const path = join(folder, name);
  writeFile(path, text);
  return path;
}
