// Reads a file written for grimoire-wizard, by rewriting it as a toolbelt file.
import type { CommandDefinition } from "../../command/command.ts";
import type { MapNode, Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import type { FileReader } from "../load/file_reader.ts";
import { finishCommand } from "./command.ts";
import { convertCondition } from "./conditions.ts";
import { resolveExtends } from "./extends.ts";
import { createList, createMap, createMapFromEntries, getText, type Keys, readItems, readKeys } from "./nodes.ts";
import { convertSteps } from "./steps.ts";
import { convertTheme } from "./theme.ts";

const TOP_KEYS = ["meta", "steps", "theme", "output", "extends", "checks", "actions", "onComplete", "$schema"];
const META_KEYS = ["name", "version", "description", "icon", "review"];
const OUTPUT_FORMATS = ["json", "yaml", "env"];

/** A grimoire file that has been read. */
export interface Grimoire {
  /** The file, rewritten in the toolbelt format. */
  readonly file: MapNode;
  readonly warnings: readonly Problem[];
  /** Adds what the toolbelt format has no key for, such as printing the answers, and `onComplete`. */
  finish(definition: CommandDefinition): CommandDefinition;
}

export async function readGrimoire(document: MapNode, reader: FileReader): Promise<Grimoire> {
  const original = await resolveExtends(document, reader);

  const warnings: Problem[] = [];
  const file = await convertFile(original, reader, warnings);

  return { file, warnings, finish: (definition) => finishCommand(definition, original) };
}

async function convertFile(file: MapNode, reader: FileReader, warnings: Problem[]): Promise<MapNode> {
  const top = readKeys(file, TOP_KEYS, warnings);
  const meta = readKeys(top.meta, META_KEYS, warnings);

  const options = await convertSteps(readItems(top.steps), reader, warnings);
  if (options.size === 0) throw problemError({ at: top.steps ?? file, message: "a wizard needs at least one step" });

  if (top.onComplete && top.onComplete.kind !== "scalar") {
    throw problemError({ at: top.onComplete, message: "expected the path of a module" });
  }

  const banner = top.meta && createBanner(top.meta, meta);
  const checks = readItems(top.checks).map((check) => convertCheck(check, warnings));
  const steps = readItems(top.actions).map((action) => convertAction(action, warnings));

  return createMap(file, {
    version: meta.version,
    description: meta.description ?? meta.name,
    review: meta.review,
    header: true,
    resume: true,
    dotenv: false,
    envPrefix: false,
    theme: top.theme && convertTheme(top.theme, warnings),
    options: createMapFromEntries(file, [["(title)", banner], ...options]),
    output: top.output && convertOutput(top.output, warnings),
    checks: createList(file, checks),
    steps: createList(file, steps),
  });
}

/** The note that opens the wizard, if the file has a name or an icon. */
function createBanner(location: Node, { icon, name, description }: Keys): Node | undefined {
  const title = [getText(icon), getText(name)].filter(Boolean).join(" ");
  if (!title) return undefined;

  return createMap(location, { type: "note", message: title, hint: description });
}

function convertCheck(check: Node, warnings: Problem[]): Node {
  const { name, run, message } = readKeys(check, ["name", "run", "message"], warnings);

  return createMap(check, { title: name, run, hint: message });
}

function convertAction(action: Node, warnings: Problem[]): Node {
  const { name, run, when } = readKeys(action, ["name", "run", "when"], warnings);
  if (!run) throw problemError({ at: action, message: 'the key "run" is missing' });

  return createMap(action, { title: name, run, when: when && convertCondition(when, warnings) });
}

/** With no path there is no output file, and the finished command prints the answers. */
function convertOutput(output: Node, warnings: Problem[]): Node | undefined {
  const { format, path } = readKeys(output, ["format", "path"], warnings);
  if (format && !OUTPUT_FORMATS.includes(getText(format) ?? "")) {
    throw problemError({ at: format, message: `expected one of ${OUTPUT_FORMATS.join(", ")}` });
  }

  return path ? createMap(output, { format, path }) : undefined;
}
