import { quoted } from "../../core/errors.ts";
import { expandHome, startsWithHome } from "../../core/home.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { InvalidValue } from "../parse/invalid_value.ts";
import { INPUT_LINE_SETTINGS, LIMIT_SETTINGS, PUBLIC_VALUE_SETTINGS, ROW_SETTINGS } from "../setting_groups.ts";
import type { Spec } from "../spec.ts";
import { accept } from "../verdict.ts";
import type { ReadContext, TypeDefinition } from "./definition.ts";
import { readText, textType } from "./text.ts";

/** Whether an option is a path that is looked up on disk before it is accepted. */
export function isCheckedPath({ type, mustExist, only }: Spec): boolean {
  return type === "path" && Boolean(mustExist || only);
}

type PathProblem = "pathMissing" | "pathIsFolder" | "pathIsFile";

/** How what is at a path goes against `mustExist` or `only`, if it does. */
function findProblem(path: string, { mustExist, only }: Spec, context: ReadContext): PathProblem | undefined {
  if (!mustExist && !only) return undefined;

  const kind = context.pathKind(path);
  if (kind === "missing" && mustExist) return "pathMissing";
  if (kind === "folder" && only === "files") return "pathIsFolder";
  if (kind === "file" && only === "folders") return "pathIsFile";

  return undefined;
}

/** A file or folder. */
export const pathType = {
  ...textType,
  summary: "A file or folder",

  settings: [...PUBLIC_VALUE_SETTINGS, ...LIMIT_SETTINGS, "mustExist", "only"],
  widgets: {
    default: [...INPUT_LINE_SETTINGS, "caret"],
    search: [...INPUT_LINE_SETTINGS, ...ROW_SETTINGS, "root", "glob"],
    browse: [...INPUT_LINE_SETTINGS, ...ROW_SETTINGS, "root", "glob", "showHidden"],
  },
  defaultWidget: "path",

  valueKind: "path",

  valueName: () => "PATH",
  completion: "files",

  read(raw, spec, context) {
    const text = readText(raw, spec);
    // The home folder is looked up only when it is needed, since that reads the environment.
    const path = startsWithHome(text) ? expandHome(text, context.home()) : text;

    const problem = findProblem(path, spec, context);
    if (problem) throw new InvalidValue(phrase(problem, { value: quoted(text) }));

    return accept(path, text);
  },
} as const satisfies TypeDefinition<string>;
