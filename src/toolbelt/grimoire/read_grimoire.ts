// Reads a file written for grimoire-wizard, by rewriting it as a toolbelt file.
import type { CommandDefinition } from "../../command/command.ts";
import type { MapNode, Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import type { FileReader } from "../load/file_reader.ts";
import { finishCommand } from "./command.ts";
import { conditionOf, get, itemsOf, knownKeys, listAt, mapAt, textOf } from "./nodes.ts";
import { optionsOf } from "./steps.ts";
import { themeOf } from "./theme.ts";

const TOP_KEYS = ["meta", "steps", "theme", "output", "extends", "checks", "actions", "onComplete", "$schema"];
const FORMATS = ["json", "yaml", "env"];

function merged(parent: Node | undefined, child: Node | undefined): Node | undefined {
  if (parent?.kind !== "map" || child?.kind !== "map") return child ?? parent;
  const keys = new Set([...parent.entries.keys(), ...child.entries.keys()]);
  return mapAt(child, [...keys].map((key) => [key, merged(get(parent, key), get(child, key))] as const));
}

async function withParents(file: MapNode, reader: FileReader, chain: readonly string[] = []): Promise<MapNode> {
  const name = get(file, "extends");
  if (!name) return file;
  if (name.kind !== "scalar") throw problemError({ at: name, message: "expected the path of one file" });
  const trail = [...chain, file.source.path];
  const parent = await withParents(await reader.readNamed(name, trail), reader, trail);
  const joined = mapAt(file, {
    meta: merged(get(parent, "meta"), get(file, "meta")),
    theme: merged(get(parent, "theme"), get(file, "theme")),
    checks: listAt(file, [...itemsOf(get(parent, "checks")), ...itemsOf(get(file, "checks"))]),
  });
  return { ...file, entries: new Map([...parent.entries, ...file.entries, ...joined.entries]) };
}

function outputOf(output: Node | undefined, warnings: Problem[]): Node | undefined {
  const { format, path } = knownKeys(output, ["format", "path"], warnings);
  if (format && !FORMATS.includes(textOf(format) ?? "")) {
    throw problemError({ at: format, message: `expected one of ${FORMATS.join(", ")}` });
  }
  return path && mapAt(output!, { format, path });
}

async function asToolbelt(file: MapNode, reader: FileReader, warnings: Problem[]): Promise<MapNode> {
  const top = knownKeys(file, TOP_KEYS, warnings);
  const meta = knownKeys(top.meta, ["name", "version", "description", "icon", "review"], warnings);
  const options = await optionsOf(itemsOf(top.steps), reader, warnings);
  if (options.size === 0) throw problemError({ at: top.steps ?? file, message: "a wizard needs at least one step" });
  if (top.onComplete && top.onComplete.kind !== "scalar") {
    throw problemError({ at: top.onComplete, message: "expected the path of a module" });
  }
  const title = [textOf(meta.icon), textOf(meta.name)].filter(Boolean).join(" ");
  const banner = title ? mapAt(top.meta!, { type: "note", message: title, hint: meta.description }) : undefined;
  const checks = itemsOf(top.checks).map((check) => {
    const { name, run, message } = knownKeys(check, ["name", "run", "message"], warnings);
    return mapAt(check, { title: name, run, hint: message });
  });
  const actions = itemsOf(top.actions).map((action) => {
    const { name, run, when } = knownKeys(action, ["name", "run", "when"], warnings);
    if (!run) throw problemError({ at: action, message: 'the key "run" is missing' });
    return mapAt(action, { title: name, run, when: conditionOf(when, warnings) });
  });
  return mapAt(file, {
    version: meta.version,
    description: meta.description ?? meta.name,
    review: meta.review,
    header: true,
    resume: true,
    dotenv: false,
    envPrefix: false,
    theme: top.theme && themeOf(top.theme, warnings),
    options: mapAt(file, [["(title)", banner], ...options]),
    output: outputOf(top.output, warnings),
    checks: listAt(file, checks),
    steps: listAt(file, actions),
  });
}

export interface Grimoire {
  readonly file: MapNode;
  readonly warnings: readonly Problem[];
  /** Adds what the toolbelt format has no key for, such as printing the answers, and `onComplete`. */
  finish(definition: CommandDefinition): CommandDefinition;
}

export async function readGrimoire(own: MapNode, reader: FileReader): Promise<Grimoire> {
  const whole = await withParents(own, reader);
  const warnings: Problem[] = [];
  const file = await asToolbelt(whole, reader, warnings);
  return { file, warnings, finish: (definition) => finishCommand(definition, whole) };
}
