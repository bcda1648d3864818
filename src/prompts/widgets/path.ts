import { expandHome } from "../../core/home.ts";
import { homeFolder, pathKind } from "../../files/paths.ts";
import { globMatcher, listFolder, listTree } from "../../files/tree.ts";
import { type Item, toItems } from "../../options/choices.ts";
import { fuzzyFilter } from "../fuzzy.ts";
import type { Question } from "../prompter.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { searchWidget } from "./search.ts";
import { textWidget } from "./text.ts";

/** A text field in which Tab completes paths. */
export function pathWidget(question: Question, tools: WidgetTools): Widget {
  const { host } = tools;
  async function suggest(typed: string): Promise<string[]> {
    if (typed === "~") return ["~/"];
    const start = typed.match(host.os === "windows" ? /[^/\\]*$/ : /[^/]*$/)![0];
    const prefix = typed.slice(0, typed.length - start.length);
    const folder = expandHome(prefix, homeFolder(host)) || "./";
    const isFolder = ({ name, isDirectory, isSymlink }: Deno.DirEntry) =>
      isDirectory || (isSymlink && pathKind(host, folder + name) === "folder");
    return (await listFolder(host, folder))
      .filter(({ name }) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
      .map((entry) => prefix + entry.name + (isFolder(entry) ? "/" : ""))
      .filter((path) => question.spec.only !== "folders" || path.endsWith("/"));
  }
  return textWidget({ ...question, spec: { ...question.spec, suggest } }, tools);
}

/** A search over the files under a folder. */
export function treeWidget(question: Question, tools: WidgetTools): Widget {
  const { root = ".", glob, only = "files" } = question.spec;
  // With no folder to list, a path can still be typed.
  if (pathKind(tools.host, expandHome(root, homeFolder(tools.host))) !== "folder") return pathWidget(question, tools);
  const matches = glob ? globMatcher([glob]) : () => true;
  const prefix = root === "." ? "" : root.replace(/\/?$/, "/");
  const filter = listTree(tools.host, expandHome(root, homeFolder(tools.host)), tools.signal).then((paths) => {
    const wanted = paths.filter((path) => path.endsWith("/") === (only === "folders"));
    return fuzzyFilter(
      toItems(wanted.map((path) => path.replace(/\/$/, "")).filter(matches).map((path) => prefix + path)),
    );
  });
  const lookup = async (query: string): Promise<readonly Item[]> => (await filter)(query);
  return searchWidget({ ...question, spec: { ...question.spec, lookup } }, tools);
}
