// A command's `dotenv`, and the files of the top-level one from the first with a placeholder in its name.
import type { CommandDefinition } from "../../../command/command.ts";
import type { DotenvInputs, DotenvLayer, DotenvRules } from "../../../command/config/dotenv_rules.ts";
import { UsageError } from "../../../core/errors.ts";
import type { Scalar } from "../../../files/formats/document.ts";
import { dirname, displayPath, isInside, resolvePath } from "../../../files/paths.ts";
import type { Problem, SourceLocation } from "../../../files/source.ts";
import { SOURCES } from "../../../resolve/sources/mod.ts";
import type { CommandData } from "../../schema/command_shape.ts";
import type { DotenvData } from "../../schema/dotenv_shape.ts";
import { keyLocation } from "../../schema/shape.ts";
import { compileTemplate } from "../../template/compile.ts";
import { type TemplateContext, UnsetValue } from "../../template/context.ts";
import { mayNameAnyPath, toAbsolutePath } from "../../template/paths.ts";
import { locatePlaceholder, scanTemplate } from "../../template/scan.ts";
import type { Scope } from "../../template/scope.ts";
import { flatten, listSlots, render, type Slot, type Template } from "../../template/template.ts";
import type { OptionCost } from "../options/option_cost.ts";

/** The dotenv files that hold for a command, and that its subcommands inherit. */
export interface CompiledDotenv extends DotenvRules {
  /** The options in their names. */
  readonly names: ReadonlySet<string>;
}

/** What `compileDotenv` needs to know of the command. */
interface Owner {
  readonly data: CommandData;
  readonly isTopLevel: boolean;
  /** It names the command's options. */
  readonly scope: Scope;
  readonly costs: ReadonlyMap<string, OptionCost>;
}

export const NO_DOTENV: CompiledDotenv = { layers: [], names: new Set(), firstOptions: new Set() };

const KNOWN_BEFORE_STEPS = /^(env|belt)\./;

function countFixedFiles(files: readonly Scalar[]): number {
  const firstTemplate = files.findIndex(({ text }) => text.includes("{{"));

  return firstTemplate < 0 ? files.length : firstTemplate;
}

/** The part of a top-level `dotenv` that the library reads by itself. A toolbelt reads `.env` unless it says otherwise. */
export function fixedDotenv({ files, export: exports }: DotenvData = {}): NonNullable<CommandDefinition["dotenv"]> {
  if (!files) return exports === undefined ? true : { export: exports };

  const fixed = files.slice(0, countFixedFiles(files)).map(({ text }) => text);
  if (fixed.length === 0) return false;

  // Naming a file for each stage is a choice of which one wins, so it draws no warning about that.
  if (fixed.length < files.length) return { files: fixed, export: exports ?? true };

  return exports === undefined ? fixed : { files: fixed, export: exports };
}

function describeUnfilled(node: Scalar, at: SourceLocation): Problem {
  const placeholders = scanTemplate(node.text).filter((part) => typeof part !== "string");
  const placeholder = placeholders.find((one) => locatePlaceholder(node, one).offset === at.offset);

  return {
    at,
    message: `${placeholder?.written ?? node.text} is not filled in here`,
    hint: "It can name top-level options and env.NAME. For a command's option, put dotenv on that command.",
  };
}

function compileName(node: Scalar, { scope, isTopLevel }: Owner): Template {
  const problems: Problem[] = [];
  const template = flatten(compileTemplate(node, { ...scope, problems, advice: [], used: new Set() }));

  for (const { path, written, at, awaits } of listSlots(template)) {
    const isKnown = scope.names.has(path) || scope.vars.has(path) || KNOWN_BEFORE_STEPS.test(path);
    if (!isKnown || awaits) problems.push({ at, message: `${written} is not known yet when dotenv files are read` });
  }
  if (problems.length === 0) return template;

  // Any text has always loaded as the name of a top-level file.
  if (isTopLevel) {
    scope.warnings.push(...problems.map(({ at }) => describeUnfilled(node, at)));
  } else {
    scope.problems.push(...problems);
  }

  return [node.text];
}

/** The values so far. A path that the user gave starts from the working folder. */
function collectValues({ history }: DotenvInputs, base: TemplateContext): TemplateContext["values"] {
  const entries = history.map(({ field, accepted: { value }, origin }) => {
    const startsAtCwd = field.spec.type === "path" && SOURCES[origin].pathsStartAt === "cwd";

    return [field.name, startsAtCwd ? toAbsolutePath(value, base) : value];
  });

  return Object.fromEntries(entries);
}

function hasValue(slot: Slot, context: TemplateContext): boolean {
  const haveHadTheirTurn = slot.uses.every((name) => Object.hasOwn(context.values, name));
  if (!haveHadTheirTurn) return false;

  try {
    const value = slot.value(context);
    return value !== undefined && value !== "";
  } catch (error) {
    if (error instanceof UnsetValue) return false;
    throw error;
  }
}

/** Only a placeholder at the very start, with no folder written before it, may name any place. */
function assertConfined(path: string, name: Template, context: TemplateContext): void {
  const firstConfined = name.findIndex((part, index) => {
    if (typeof part === "string") return false;

    return index > 0 || !mayNameAnyPath(part);
  });
  if (firstConfined < 0) return;

  // A plain file name in place of the value shows which folder the author meant.
  const sample = `${render(name.slice(0, firstConfined), context)}x`;
  const folder = dirname(resolvePath(context.folder, sample));
  if (isInside(folder, path)) return;

  throw new UsageError(`The dotenv file ${displayPath(context.host, path)} is outside ${folder}, so it is not read`, {
    hint: "Give a value without .. or a leading /.",
  });
}

function findPath(name: Template, inputs: DotenvInputs, base: TemplateContext): string | undefined {
  const { dotenv, callSettings } = inputs;
  const context = { ...base, dotenv, callSettings, values: collectValues(inputs, base) };
  if (!listSlots(name).every((slot) => hasValue(slot, context))) return undefined;

  const path = resolvePath(context.folder, render(name, context));
  assertConfined(path, name, context);

  return path;
}

/** The files that the library does not read by itself. */
function listFiles({ data, isTopLevel, scope }: Owner): readonly Scalar[] {
  const files = data.dotenv?.files ?? [];
  if (isTopLevel) return files.slice(countFixedFiles(files));

  if (data.dotenv && files.length === 0) {
    scope.problems.push({
      at: keyLocation(data.node, "dotenv"),
      message: "on a command, dotenv must name files",
      hint: "They are read on top of the top-level ones, which only the top can turn off or keep from steps.",
    });
  }

  return files;
}

/** The options that name files, with those that they are built from. Where routes set the order, it stays. */
function findFirstOptions(names: ReadonlySet<string>, costs: Owner["costs"]): Set<string> {
  const first = new Set(names);
  if (names.size === 0 || [...costs.values()].some(({ steers }) => steers)) return new Set();

  // The loop also visits what it adds.
  for (const name of first) {
    for (const dependency of costs.get(name)?.dependencies ?? []) first.add(dependency);
  }

  return first;
}

/** A subcommand reads the same files, and cannot name them without the options in their names. */
function warnOfUninheritedNames(slots: readonly Slot[], { data, scope }: Owner): void {
  if (!data.commands) return;

  for (const { path, at } of slots) {
    const spec = scope.names.get(path)?.spec;
    if (!spec?.positional && spec?.inherit !== false) continue;

    scope.warnings.push({ at, message: `subcommands do not inherit "${path}", so they do not read this file` });
  }
}

export function compileDotenv(owner: Owner, inherited: CompiledDotenv, base: TemplateContext): CompiledDotenv {
  const templates = listFiles(owner).map((node) => compileName(node, owner));
  if (templates.length === 0 && inherited.layers.length === 0) return NO_DOTENV;

  const slots = templates.flatMap(listSlots);
  warnOfUninheritedNames(slots, owner);

  const layer: DotenvLayer = {
    files: templates.map((name) => (inputs) => findPath(name, inputs, base)),
    isExported: owner.data.dotenv?.export ?? true,
    isTopLevel: owner.isTopLevel,
  };
  const layers = templates.length > 0 ? [...inherited.layers, layer] : inherited.layers;
  const names = new Set([...inherited.names, ...slots.flatMap(({ uses }) => uses)]);

  return { layers, names, firstOptions: findFirstOptions(names, owner.costs) };
}
