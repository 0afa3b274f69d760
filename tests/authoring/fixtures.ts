export const HEADER =
  "module,skill,display-name,menu-code,description,action,args,phase,preceded-by,followed-by,required,output-location,outputs\n";

export const HOOKS =
  'activation_steps_prepend = []\nactivation_steps_append = []\npersistent_facts = []\non_complete = ""\n';

/** A SKILL.md, with more front matter if need be. */
export function manifest(name, more = "", body = "Begin.\n") {
  return `---\nname: ${name}\ndescription: A sample. Use when testing.\n${more}---\n${body}`;
}

/** The files of a sound skill in `folder`, and others beside them. */
export function source(folder, files = {}) {
  const all = { "SKILL.md": manifest(folder.split("/").at(-1)), ...files };
  return Object.fromEntries(Object.entries(all).map(([name, text]) => [`${folder}/${name}`, text]));
}

export function agent(folder, fields = 'name = "Rosa"\ntitle = "Release Manager"\nicon = "🚦"\n') {
  return source(folder, { "customize.toml": `[agent]\n${fields}` });
}

export function row(skill, code, rest = ",,anytime,,,false,,") {
  return `acme,${skill},Name,${code},Does it.,${rest}\n`;
}

/** Each finding as `RULE file:line`. */
export async function findings(box, path, options?) {
  const { findings } = await box.json(["validate", ...path ? [path] : []], options);
  return findings.map(({ rule, file, line }) => `${rule} ${file}${line ? `:${line}` : ""}`);
}
