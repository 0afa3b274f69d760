// What becomes of a document's links and images on its page.

import { dirname, extname } from "node:path";
import { isAllowedOrNoted } from "../../fs/boundary/boundary.ts";
import { relativePosix } from "../../fs/paths.ts";
import { readBytes } from "../../fs/read.ts";
import { stat } from "../../fs/stat.ts";
import type { LinkTargets } from "../../markdown/html/inline.ts";
import { encodePath, linkTarget, targetExists } from "../../markdown/links.ts";
import { notice } from "../../system/notices.ts";

const WEB_OR_MAIL = /^(?:https?:\/\/|mailto:)/i;
/** Any other scheme, such as `javascript:`, and a path that starts at a root or a host. */
const NOT_RELATIVE = /^[^/?#]*:|^\s*[/\\]/;
const IMAGE_TYPES = new Map([
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".svg", "image/svg+xml"],
]);
const MAX_IMAGE_BYTES = 5 * 1024 * 1024;

/** The targets of the Markdown file `source`, as seen from the file `page`. */
export function targetsFor(source: string, page: string): Omit<LinkTargets, "definition"> {
  const pathOf = (destination: string): string => destination.split(/[?#]/, 1)[0];
  return {
    link(destination: string): string | undefined {
      if (WEB_OR_MAIL.test(destination) || destination.startsWith("#")) return destination;
      if (NOT_RELATIVE.test(destination)) return undefined;
      const path = pathOf(destination);
      const fromPage = relativePosix(dirname(page), linkTarget({ path }, source));
      return encodePath(fromPage || ".") + destination.slice(path.length);
    },
    image(destination: string): string | undefined {
      const data = NOT_RELATIVE.test(destination)
        ? undefined
        : embed(linkTarget({ path: pathOf(destination) }, source));
      if (!data) notice(`The image ${destination} is not embedded. Only local ones of up to 5 MiB are.`, "image");
      return data;
    },
  };
}

function embed(path: string): string | undefined {
  const type = IMAGE_TYPES.get(extname(path).toLowerCase());
  const info = type && targetExists(path) ? stat(path) : undefined;
  if (!info?.isFile || info.size > MAX_IMAGE_BYTES || !isAllowedOrNoted(path)) return undefined;
  return `data:${type};base64,${readBytes(path).toBase64()}`;
}
