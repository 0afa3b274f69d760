// The projects that `next` is asked about, and its answer in short.

import { join } from "node:path";
import { PLANNING, PROJECT, skill } from "../../helpers/project.ts";
import { CHECKOUT } from "../../helpers/sandbox.ts";

export const CATALOGUE = "_bmad/_config/bmad-help.csv";
const shipped = (module) => Deno.readTextFileSync(join(CHECKOUT, "skills", module, "module-help.csv"));
export const METHOD = shipped("bmm") + shipped("core").replace(/^.*\n/, "");
export const HEADER = METHOD.split("\n")[0];

/** A project with this catalogue, and every skill that it names installed. */
export function project(catalogue, names = catalogue.match(/bmad-[a-z0-9-]+/g)) {
  return Object.assign({ ...PROJECT, [CATALOGUE]: catalogue }, ...names.map((name) => skill(name)));
}

export function plan(box, name, front = "status: complete") {
  const stories = name.startsWith("epics") ? "## Epic 1: Light\n### Story 1.1: Lamp\n" : "";
  box.write({ [`${PLANNING}/${name}`]: `---\n${front}\n---\n# Title\n${stories}` });
}

export async function next(box) {
  const lists = Object.entries(await box.json("next")).filter(([, list]) => Array.isArray(list));
  const short = ({ skill, action }) => skill.replace("bmad-", "") + (action ? `:${action}` : "");
  return Object.fromEntries(lists.map(([name, list]) => [name, list.map(short)]));
}
