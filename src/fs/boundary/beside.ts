import { dirname, relative } from "node:path";
import { checkoutAround } from "../../git/tracked.ts";
import { followLinks } from "../links.ts";
import { homeFolder, isInside } from "../paths.ts";
import { realPath } from "../stat.ts";

const DOT_FOLDER = /(?:^|[\\/])\.[^\\/]/;

/**
 * Whether a configured folder outside the project may be used unasked: it is elsewhere in the project's checkout, or
 * below the folder that holds that checkout. The home folder, those above it and dot folders never are.
 */
export function isBesideProject(folder: string, root: string): boolean {
  const location = realPath(followLinks(folder));
  const home = homeFolder();
  if (home && isInside(location, realPath(home))) return false;

  const project = realPath(root);
  const checkout = checkoutAround(project) ?? project;
  // A repository of dotfiles makes the whole home folder one checkout.
  const top = home && isInside(checkout, realPath(home)) ? project : checkout;
  const around = isInside(top, location) ? top : dirname(top);
  // For a project at the top of the disk, as in a container, the system's own folders would be beside it.
  if (dirname(around) === around || (location === around && around !== top)) return false;
  return isInside(around, location) && !DOT_FOLDER.test(relative(around, location));
}
