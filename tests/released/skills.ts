// Lists the built-in skills, and the fields that an override can set in each.

import { Surface } from "./surface.ts";

export async function observeSkills(box) {
  const surface = new Surface();
  await box.ok("install --yes --tools claude-code --modules bmm,bmb --shims");
  for (const skill of [...Deno.readDirSync(box.path(".claude/skills"))].map(({ name }) => name).sort()) {
    const fields = await box.json(`resolve --skill ${skill}`);
    surface.add(skill, "is", "skill").addJson(skill, fields);
    // An override replaces an item of a list by naming its code or id.
    for (const [table, values] of Object.entries(fields)) {
      for (const [key, items] of Object.entries(values).filter(([, value]) => Array.isArray(value))) {
        surface.add(skill, `items of ${table}.${key}`, ...items.map((item) => item.code ?? item.id).filter(Boolean));
      }
    }
  }
  return surface;
}
