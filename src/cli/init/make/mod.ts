// Imports the targets of a makefile that are commands and not files.
import { groupBy } from "../../../core/portable.ts";
import { displayPath } from "../../../files/paths.ts";
import { type ImportedCommand, type ImportedFile, type ImportedOption, literal } from "../importer.ts";
import type { Project } from "../project.ts";
import { MakefileReader, type Target } from "./reader.ts";
import { findParameters, type Parameter } from "./variables.ts";

const MAKEFILE_NAMES = ["GNUmakefile", "makefile", "Makefile"];

/** Each kind of target that is no command, as the user is told of it. */
const LEFT_OUT = {
  pattern: "pattern rules",
  file: "rules for files",
  computed: "targets whose names only make can work out",
  helper: "helper targets",
} as const;

type TargetKind = keyof typeof LEFT_OUT | "command" | "special";

/** `.PHONY`, `.DEFAULT` and the like. */
const SPECIAL_TARGET = /^\.[A-Z_]+$/;
/** A name with no folder and no ending. */
const PLAIN_NAME = /^[\p{L}\d][\p{L}\d_:+@-]*$/u;
/** make would take such an argument for a flag or a variable, and by convention `_name` and `.name` are private. */
const HELPER_NAME = /^[-_.]|=/;
/** A recipe that makes the file which its target names. */
const WRITES_TARGET = /(?:-o|>|\btouch|\bmkdir(?: -p)?|\b(?:cp|mv|ln) [^\n;&|]{1,200} )\s*"?\$(?:@|\(@\))"?(?:\s|;|$)/;
const OPTION_NAME = /^[A-Za-z][\w-]*$/;

export function importMakefile(project: Project): ImportedFile[] {
  const path = project.pickFile(".", MAKEFILE_NAMES);
  if (!path) return [];

  const reader = new MakefileReader(project);
  reader.read(path);

  const phony = new Set(reader.targets.get(".PHONY")?.prerequisites);
  const byKind = groupBy(reader.targets, ([name, target]) => classify(project, name, target, phony.has(name)));

  const file = displayPath(project.host, path);
  for (const [kind, label] of Object.entries(LEFT_OUT)) {
    const targets = byKind.get(kind as TargetKind) ?? [];
    project.leaveOut(file, label, targets.map(([name]) => name));
  }

  const commands = (byKind.get("command") ?? []).map(([name, target]) => toCommand(name, target, reader));
  return [{ file, noun: "target", commands }];
}

function classify(project: Project, name: string, target: Target, isPhony: boolean): TargetKind {
  if (SPECIAL_TARGET.test(name)) return "special";
  if (name.includes("$")) return "computed";
  if (name.includes("%")) return "pattern";

  // Such as `FORCE:`.
  const isEmpty = target.recipe.length === 0 && target.prerequisites.length === 0;
  if (isPhony) return isEmpty || HELPER_NAME.test(name) ? "helper" : "command";

  if (!PLAIN_NAME.test(name)) return name.startsWith("_") ? "helper" : "file";
  if (isEmpty) return "helper";
  if (target.help) return "command";

  const isFile = project.hasFile(name) || target.recipe.some((line) => WRITES_TARGET.test(line));
  return isFile ? "file" : "command";
}

/** The prerequisites and recipes of a target and of all that it needs, where a variable could change what it does. */
function textInUse(target: Target, reader: MakefileReader): string {
  // A set's loop also visits what is added on the way.
  const needed = new Set([target]);
  for (const { prerequisites } of needed) {
    for (const name of prerequisites) needed.add(reader.targets.get(name) ?? target);
  }

  return [...needed].flatMap(({ recipe, writtenPrerequisites }) => [...recipe, ...writtenPrerequisites]).join("\n");
}

/** A variable is passed only when it has a value, so its default stays make's to work out. */
function toCommand(name: string, target: Target, reader: MakefileReader): ImportedCommand {
  const options = new Map<string, ImportedOption>();
  for (const [variable, parameter] of findParameters(textInUse(target, reader), reader.variables)) {
    if (OPTION_NAME.test(variable)) options.set(variable, { description: describe(variable, parameter) });
  }

  // make expands a value, and would run a `$(shell …)` in it. It reads `$$` as a plain dollar sign.
  const assignments = Array.from(options.keys(), (variable) => `{{${variable} | replace "$" "$$" | assign}}`);

  return {
    name,
    description: reader.namedHelp.get(name) ?? target.help ?? target.comment,
    group: target.group,
    options,
    run: ["make", literal(name), ...assignments],
    takesRest: true,
  };
}

function describe(variable: string, parameter: Parameter): string {
  const subject = parameter.comment ?? `Sets ${variable}`;

  return parameter.default === "" ? subject : `${subject}; by default ${parameter.default}`;
}
