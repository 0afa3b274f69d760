// A surface is a set of facts. Each has a subject (such as a command), a place in it (a flag) and a word (`value`).

const TAB = "\t";

export class Surface {
  readonly facts = new Set<string>();

  add(subject, place, ...words) {
    for (const word of words) this.facts.add([subject, place, word].join(TAB));
    return this;
  }

  merge(other) {
    for (const fact of other.facts) this.facts.add(fact);
    return this;
  }

  /** Adds each key of a JSON value as `key:type`, placed at the path of its object. */
  addJson(subject, value, path = "$") {
    if (Array.isArray(value)) value.forEach((item) => this.addJson(subject, item, `${path}[]`));
    if (typeOf(value) !== "object") return path === "$" ? this.add(subject, path, typeOf(value)) : this;
    for (const [written, child] of Object.entries(value)) {
      const key = isData(written) ? "*" : written;
      this.add(subject, path, ...typesOf(child).map((type) => `${key}:${type}`));
      this.addJson(subject, child, `${path}.${key}`);
    }
    return this;
  }

  /** The facts that `now` lacks. A null promises only its key, and an empty list only that it is a list. */
  lostIn(now) {
    const kept = new Set([...now.facts].flatMap((fact) => [
      fact,
      fact.replace(/:[^:\t]+$/, ":null"),
      fact.replace(/:\w+\[\]$/, ":[]"),
    ]));
    return [...this.facts].filter((fact) => !kept.has(fact)).map((fact) => fact.replaceAll(TAB, " | "));
  }

  /** A subject on a line of its own, then one indented line for each place. */
  toString() {
    const rows = [...this.facts].map((fact) => fact.split(TAB));
    const placeLine = ([place, rows]) => `  ${place} = ${rows.map((row) => row[2]).sort().join(" ")}\n`;
    return [...Map.groupBy(rows, (row) => row[0])]
      .map(([subject, rows]) => `${subject}\n${[...Map.groupBy(rows, (row) => row[1])].map(placeLine).join("")}`)
      .join("");
  }

  static parse(text) {
    const surface = new Surface();
    let subject;
    for (const line of text.split(/\r?\n/).filter(Boolean)) {
      if (!line.startsWith(" ")) subject = line;
      else {
        const [place, words] = line.trim().split(" = ");
        surface.add(subject, place, ...words.split(" "));
      }
    }
    return surface;
  }
}

/** Paths, file names, story and epic keys and skill names are the user's data, not names of ours. */
function isData(key) {
  return /[^\w-]|^(\d|epic-\d|bmad-|acme-)/.test(key);
}

function typeOf(value) {
  return value === null ? "null" : Array.isArray(value) ? "list" : typeof value;
}

function typesOf(value) {
  if (!Array.isArray(value)) return [typeOf(value)];
  const types = value.filter((item) => item !== null).map((item) => `${typeOf(item)}[]`);
  return types.length ? types : ["[]"];
}
