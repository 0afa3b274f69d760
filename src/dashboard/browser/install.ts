import type { Diagnosis } from "../../doctor/mod.ts";
import { plural } from "../../formats/words.ts";
import type { StatusAnswer } from "../answers.ts";
import { type Child, el } from "./dom.ts";
import { isExpanded, type Page } from "./page.ts";
import { age, badge, findingItem, foldingRow, panel, shortList, withCode } from "./parts.ts";

export const FINDINGS_SHOWN = 8;

export function installView(page: Page, answer: StatusAnswer, doctor: Child): Child {
  const { installer, version, updated_at, command, project_root, modules, tools } = answer;
  if (!installer) return doctor;
  const skills = modules.flatMap((module) => module.skills).length;
  const facts: [string, Child][] = [
    ["Project", el("span.path", project_root)],
    ["Installed by", [installer === "troupe" ? "Troupe" : "BMad Method", version && ` ${version}`]],
    ["Last changed", updated_at && age(updated_at)],
    ["Skills run", command && el("code", command)],
  ];
  const toolList = tools.length
    ? factList(tools.map(({ name, folder }) => [name, el("span.path", folder)]))
    : el("p.quiet", withCode("None. `troupe install --tools` names them."));
  const headline = `${plural(skills, "skill")} from ${plural(modules.length, "module")}`;
  return [
    el("section.summary", el("h2.headline", headline)),
    doctor,
    el("div.panels", panel("Install", null, factList(facts)), panel("Tools", tools.length, toolList)),
    el("div.modules", modules.map((module) => moduleRow(page, module))),
  ];
}

export function doctorPanel(page: Page, { findings }: Diagnosis, root: string): Child {
  const list = shortList(page, "findings", findings, FINDINGS_SHOWN, (finding) => findingItem(finding, root));
  const sound = el("p.dotted", { "data-tone": "done" }, "All is sound.");
  return findings.length ? panel("Doctor", findings.length, list) : panel("Doctor", null, sound);
}

export function factList(facts: readonly [string, Child][]): Child {
  return el("dl", facts.map(([name, value]) => value && [el("dt", name), el("dd", value)]));
}

export function moduleRow(page: Page, module: StatusAnswer["modules"][number]): Child {
  const { code, version, source, channel, skills } = module;
  const fold = `module ${code}`;
  const head = [
    el("span.name", code, " ", el("span.quiet", `${version} · ${source}`)),
    channel && badge(channel, "backlog"),
    el("span.fraction", plural(skills.length, "skill")),
  ];
  const body = (): Child => el("ul.skills", skills.map((name) => el("li.path", name)));
  return el("section.module", { "data-key": code }, foldingRow(page, fold, isExpanded(page, fold, true), head, body));
}
