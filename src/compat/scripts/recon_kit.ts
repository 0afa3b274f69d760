import { compareText, slugify } from "../../formats/words.ts";
import { readText } from "../../fs/read.ts";
import { addMonths, parseDay, readCitations, readLedger, sourceTable, unmatchedCitations } from "../../ideas/mod.ts";
import { localDate } from "../../system/clock.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Arguments, Option } from "../arguments.ts";
import { countEach } from "../counts.ts";
import { isJsonObject, parseJsonInput, requireObjects } from "../json.ts";
import type { Action, Reply, Script } from "../script.ts";

const SLUG_LENGTH = 40;
const FOLDER_PATTERN = "{research_type}-{topic_slug}-{date}";

export const SCRIPT: Script = {
  about:
    "FILE may be - for standard input. It exits 1 if it finds something to mend, and 2 on input that it cannot read.",
  blamesCaller: true,
  actions: {
    "citations": onFile(citations),
    "tally": onFile(tally),
    "staleness": onFile(staleness, [{ name: "windows", required: true }, { name: "today" }]),
    "slug": {
      options: [{ name: "type", required: true }, { name: "pattern" }, { name: "date" }],
      operand: { name: "TOPIC" },
      run: slug,
    },
    "escape-sources": onFile(escapeSources),
  },
};

/** A subcommand that works on the text of a file, or of standard input. */
function onFile(reply: (text: string, args: Arguments) => Reply, options: Option[] = []): Action {
  return {
    options,
    operand: { name: "FILE" },
    async run(args, _folder, readInput) {
      const path = args.required("FILE");
      return reply(path === "-" ? await readInput() : readText(path).text, args);
    },
  };
}

function citations(report: string): Reply {
  const found = readCitations(report);
  const { dangling, orphaned } = unmatchedCitations(found);
  const ok = !dangling.length && !orphaned.length;
  const appendix_rows = [...found.sources.keys()];
  return {
    json: { markers: found.cited, appendix_rows, dangling_markers: dangling, orphaned_rows: orphaned, ok },
    exitCode: ok ? 0 : 1,
  };
}

function tally(log: string): Reply {
  const { types, claims } = readLedger(log);
  return {
    json: {
      entries: types.length,
      by_type: Object.fromEntries(countEach(types)),
      claims: Object.fromEntries(countEach(claims.map(({ status }) => status))),
      claims_total: claims.length,
    },
  };
}

function staleness(text: string, args: Arguments): Reply {
  const windows = parseWindows(args.required("windows"));
  const today = parseDay(args.value("today") || localDate(), "--today");
  const input = parseJsonInput(text, "the claims");
  const example = '{"claim": "…", "class": "pricing", "pub_date": "2026-01"}';
  const withoutWindow = new Set<string>();

  const claims = requireObjects(isJsonObject(input) ? input.claims : input, "the claims", example).map(
    (claim, index) => {
      const published = parseDay(String(claim.pub_date ?? ""), `the pub_date of claim ${index + 1}`);
      const claimClass = String(claim.class ?? "").toLowerCase();
      const months = windows.get(claimClass);
      if (months === undefined) {
        withoutWindow.add(claimClass);
        return { ...claim, recheck: null, stale: null };
      }
      const recheck = addMonths(published, months);
      return { ...claim, recheck, stale: recheck <= today };
    },
  );
  const stale_count = claims.filter(({ stale }) => stale).length;
  return {
    json: {
      today,
      claims,
      stale_count,
      earliest_recheck: claims.flatMap(({ recheck }) => recheck ?? []).sort(compareText)[0] ?? null,
      no_window_classes: [...withoutWindow].sort(compareText),
    },
    exitCode: stale_count ? 1 : 0,
  };
}

/** The whole months for which each class of claim stays fresh, by the class in lower case. */
function parseWindows(text: string): Map<string, number> {
  const windows = parseJsonInput(text, "--windows");
  const isMonths = (value: unknown): boolean =>
    typeof value === "number" || (typeof value === "string" && /^\d+$/.test(value));
  if (!isJsonObject(windows) || !Object.values(windows).every(isMonths)) {
    throw new TroupeError("Cannot read --windows: it does not map classes to months", {
      hint: 'Write it as {"pricing": 3}.',
    });
  }
  return new Map(Object.entries(windows).map(([name, months]) => [name.toLowerCase(), Math.trunc(Number(months))]));
}

/** The slug is ASCII, as the helper's is, so that a topic leads to the folder that an earlier run made. */
function slug(args: Arguments): Reply {
  const topic = args.required("TOPIC");
  const topic_slug = slugify(topic.normalize("NFKD").replace(/\P{ASCII}/gu, "").replaceAll("_", " "), SLUG_LENGTH);
  if (!topic_slug) {
    throw new TroupeError(`Cannot name a folder after "${topic}": it has no Latin letter or digit`, {
      hint: "Give the topic in a few English words.",
    });
  }
  const values = new Map([
    ["{research_type}", args.required("type")],
    ["{topic_slug}", topic_slug],
    ["{date}", args.value("date") || localDate()],
  ]);
  const folder = (args.value("pattern") ?? FOLDER_PATTERN).replace(/\{\w+\}/g, (token) => values.get(token) ?? token);
  return { json: { topic_slug, folder } };
}

function escapeSources(report: string): Reply {
  const { sources } = readCitations(report);
  if (!sources.size) {
    throw new TroupeError("Cannot list the sources: the report has no table of them", {
      hint: "Give each source a row such as | [1] | claim | publisher |.",
    });
  }
  const { html, invalidUrls } = sourceTable(sources);
  return { json: { rows: sources.size, invalid_urls: invalidUrls, html }, exitCode: invalidUrls.length ? 1 : 0 };
}
