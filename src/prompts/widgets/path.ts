// The widgets for a path. Each is another widget with the file system as its source.
import { expandHome } from "../../core/home.ts";
import { globMatcher } from "../../files/glob.ts";
import { pathKind } from "../../files/path_kind.ts";
import { listFolder, listTree } from "../../files/tree.ts";
import { homeFolder } from "../../files/user_folders.ts";
import { toItems } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import type { DrivenWidget } from "../driven_widget.ts";
import { ChoiceIndex } from "../fuzzy/choice_index.ts";
import type { Question } from "../prompter.ts";
import type { WidgetTools } from "../widget.ts";
import { asPrefix, leadsToFolder, splitPath, toFullPath } from "./parts/path_text.ts";
import { SearchWidget } from "./search.ts";
import { TextWidget } from "./text.ts";

/** A text field in which Tab completes paths. */
export function createPathWidget(question: Question, tools: WidgetTools): DrivenWidget {
  const { spec } = question;
  const suggest = (typed: string) => completePath(typed, spec, tools.host);

  return new TextWidget({ ...question, spec: { ...spec, suggest } }, tools);
}

/** A search over the files or folders under the option's `root`. */
export function createPathSearchWidget(question: Question, tools: WidgetTools): DrivenWidget {
  const { spec } = question;
  const { host, signal } = tools;
  const { root = "." } = spec;
  const folder = expandHome(root, homeFolder(host));

  // With no folder to list, a path can still be typed.
  if (pathKind(host, folder) !== "folder") return createPathWidget(question, tools);

  const prefix = asPrefix(root);
  const loading = listTree(host, folder, signal).then((tree) => {
    const paths = selectPaths(tree, spec).map((path) => prefix + path);
    return new ChoiceIndex(toItems(paths));
  });
  const lookup = (query: string) => loading.then((index) => index.search(query));

  return new SearchWidget({ ...question, spec: { ...spec, lookup } }, tools);
}

/** Lists the paths that start with the typed text. A folder ends in a slash. */
async function completePath(typed: string, { only }: Spec, host: Host): Promise<string[]> {
  if (typed === "~") return ["~/"];

  const { folder: typedFolder, name: typedName } = splitPath(typed, host);
  const folder = toFullPath(typedFolder, host);

  const paths: string[] = [];
  for (const entry of await listFolder(host, folder)) {
    if (!isOffered(entry.name, typedName)) continue;

    if (leadsToFolder(entry, folder, host)) paths.push(`${typedFolder}${entry.name}/`);
    else if (only !== "folders") paths.push(typedFolder + entry.name);
  }

  return paths;
}

/** A hidden name is offered only once its dot has been typed. */
function isOffered(name: string, typedName: string): boolean {
  return typedName === "" ? !name.startsWith(".") : name.startsWith(typedName);
}

/** Keeps the paths of a tree that fit `only` and `glob`, and takes the slash off folders. */
function selectPaths(tree: readonly string[], { only, glob }: Spec): string[] {
  const paths = only === "folders"
    ? tree.filter((path) => path.endsWith("/")).map((path) => path.slice(0, -1))
    : tree.filter((path) => !path.endsWith("/"));

  return glob ? paths.filter(globMatcher([glob])) : paths;
}
