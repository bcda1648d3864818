import { UsageError } from "../../core/errors.ts";
import { shellQuote } from "../../core/shell_quote.ts";
import { didYouMean } from "../../core/suggest.ts";
import type { Scalar } from "../../files/formats/document.ts";
import { valueText } from "../../files/formats/format_values.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import { toItems, tokenOf } from "../../options/choices.ts";
import { localDate } from "../../options/scalars.ts";
import type { Answers } from "../../options/settings.ts";
import { type Field, flagOf, isPlural, kebab, type Spec } from "../../options/spec.ts";
import { architecture } from "../../platform/runtime.ts";
import { type EnvEntry, isReplaced } from "../run/step_setting.ts";
import { guardEmptyPaths } from "./empty_paths.ts";
import {
  argumentsOf,
  evaluate,
  locationOf,
  type Placeholder,
  render,
  scanTemplate,
  type Slot,
  slotsOf,
  type Template,
  type TemplateContext,
  UnsetValue,
} from "./template.ts";
import type { Vars } from "./vars.ts";

/** What a name in a template can mean at some point of a file. */
export interface Scope {
  /** Options, and with no field, captures and loop items. */
  readonly names: ReadonlyMap<string, Field | undefined>;
  readonly vars: Vars;
  readonly problems: Problem[];
  /** Gains what loads but cannot take effect. */
  readonly warnings: Problem[];
  /** Gains what works, but is risky. Only `self check` shows it. */
  readonly advice?: Problem[];
  /** The `env` entries in force, from the outside in. */
  readonly env?: readonly EnvEntry[];
  /** The names that the conditions round this point test. */
  readonly tested?: readonly string[];
  /** For steps in code: the options as declared, since `names` knows only their present values. */
  readonly declared?: ReadonlyMap<string, Spec>;
  /** Gains each name that is used. */
  readonly used: Set<string>;
  /** Grimoire's rules: an unknown name is plain text, and a list is one argument. */
  readonly lenient?: boolean;
}

export function platformOf({ host }: Pick<TemplateContext, "host">): string {
  return host.os === "darwin" ? "macos" : host.os;
}

const BUILT_IN: Readonly<Record<string, (frame: TemplateContext) => unknown>> = {
  "belt.platform": platformOf,
  "belt.arch": architecture,
  "belt.dir": ({ folder }) => folder,
  "belt.cwd": ({ host }) => host.cwd(),
  "belt.date": ({ host }) => localDate(host.now()),
  "belt.name": ({ program }) => program.name,
  "belt.version": ({ program }) => program.version,
};

const FILTERS = ["raw", "quote", "join", "flag", "optional"];

/** Thrown for a capture whose step did not run: `rm -r {{folder}}/*` must not go ahead then. */
export class UnsetCapture extends UsageError {
  /** The values that lack it. Not a property that is printed, since they may hold secrets. */
  readonly #values: Answers;

  constructor(name: string, values: Answers) {
    super(`{{${name}}} has no value, because the step that captures it did not run`, {
      hint: `Give this step "when: ${name}", or write {{${name} | optional}}.`,
    });
    this.#values = values;
  }

  isOf(values: Answers): boolean {
    return values === this.#values;
  }
}

export function withName(scope: Scope, name: string, field?: Field): Scope {
  return { ...scope, names: new Map(scope.names).set(name, field) };
}

function isTame({ spec }: Field): boolean {
  // What a skipped option falls back to may be filled from other values.
  if (typeof spec.otherwise === "function") return false;
  if (spec.rules.length > 0 && spec.type !== "integer" && spec.type !== "number") return false;
  if (!spec.choices) return ["integer", "number", "boolean", "date"].includes(spec.type);
  return typeof spec.choices === "object" &&
    toItems(spec.choices).every((item) => item.separator || /^[\w.:/@-]+$/.test(tokenOf(item)));
}

type Meaning = Omit<Slot, keyof Placeholder | "at">;

function variableMeaning(path: string, scope: Scope): Meaning | undefined {
  const node = scope.vars.get(path);
  const scalars = node?.kind === "list" ? node.items : node ? [node] : [];
  if (!node || !scalars.every((item) => item.kind === "scalar")) return undefined;
  const templates = scalars.map((item) => compileTemplate(item, scope));
  const slots = templates.flatMap(slotsOf);
  const common = { uses: slots.flatMap((slot) => slot.uses), isTame: slots.every((slot) => slot.isShellSafe) };
  if (node.kind === "scalar") return { ...common, parts: templates[0], value: (frame) => render(templates[0], frame) };
  return { ...common, isList: true, value: (frame) => templates.flatMap((item) => argumentsOf(evaluate(item, frame))) };
}

export function valueAt({ values, items }: Pick<TemplateContext, "values" | "items">, name: string): unknown {
  const at = (data: unknown, key: string) => data && Object.hasOwn(data, key) ? (data as Answers)[key] : undefined;
  return at(items, name) ?? at(values, name) ?? name.split(".").reduce(at, values);
}

/** A variable as the command finds it, before any `env` of its own. */
function outerVariable(name: string, { host, dotenv, callSettings }: TemplateContext): unknown {
  return valueAt({ values: callSettings?.env ?? {} }, name) ?? host.env(name) ?? valueAt({ values: dotenv }, name);
}

/** `{{env.X}}` is what `$X` would be in a script at the same place. */
function environmentMeaning(name: string, scope: Scope, optional: boolean): Meaning {
  const assignment = scope.env?.findLast(([assigned]) => assigned === name);
  const slots = assignment ? slotsOf(assignment[1]) : [];

  function find(frame: TemplateContext): unknown {
    if (frame.hidesVariables) return `<env.${name}>`;
    if (assignment && !isReplaced(assignment, frame)) return render(assignment[1], frame);

    const found = outerVariable(name, frame);
    if (found !== undefined || optional) return found;

    if (!frame.host.may("env", name)) {
      throw new UnsetValue(`Cannot read the variable ${name}`, { hint: "Run with --allow-env." });
    }
    throw new UnsetValue(`The variable ${name} is not set`, {
      hint: `Set it, or write {{env.${name} | optional}} in the toolbelt.`,
    });
  }

  function value(frame: TemplateContext): unknown {
    try {
      return find(frame);
    } catch (error) {
      // A variable that is made from a missing value is missing too.
      if (optional && (error instanceof UnsetValue || error instanceof UnsetCapture)) return undefined;
      throw error;
    }
  }

  return {
    uses: [...new Set(slots.flatMap(({ uses }) => uses))],
    isPath: slots.every(({ isPath, isShellSafe: isTame, filter }) => isPath || isTame || filter === "raw"),
    value,
  };
}

export function meaningOf(path: string, scope: Scope, optional = false): Meaning | undefined {
  if (scope.names.has(path)) {
    const field = scope.names.get(path);
    const isList = field && isPlural(field.spec) && !scope.lenient;
    const value = (frame: TemplateContext) => {
      if (scope.lenient) return valueText(valueAt(frame, path), ", ");
      if (field || optional || Object.hasOwn(frame.values, path) || Object.hasOwn(frame.items ?? {}, path)) {
        return valueAt(frame, path) ?? (isList ? [] : undefined);
      }
      throw new UnsetCapture(path, frame.values);
    };
    return { uses: [path], isList, isShellSafe: field && isTame(field), isPath: field?.spec.type === "path", value };
  }
  if (path === "args" && !scope.lenient) {
    return { uses: [path], isList: true, isWords: true, value: ({ rest }) => rest };
  }
  if (Object.hasOwn(BUILT_IN, path)) {
    return { uses: [], isPath: true, isShellSafe: !/dir|cwd/.test(path), value: BUILT_IN[path] };
  }
  const variable = /^env\.([^.]+)$/.exec(path)?.[1];
  return variable ? environmentMeaning(variable, scope, optional) : variableMeaning(path, scope);
}

export function unknownName(path: string, at: SourceLocation, scope: Scope, written = `"${path}"`): Problem {
  if (scope.vars.get(path)) {
    return { at, message: `${written} holds a map, not a value`, hint: "Name one of its keys." };
  }
  const known = [...scope.names.keys(), ...scope.vars.keys(), ...Object.keys(BUILT_IN), "args"];
  const guess = didYouMean(scope.vars.has(`vars.${path}`) ? `vars.${path}` : path, known);
  const escape = written.startsWith("{{") ? ` For plain braces write \\${written}` : "";
  return { at, message: `unknown name ${written}`, hint: (guess ?? whereToDeclare(path, scope)) + escape };
}

function whereToDeclare(path: string, { lenient }: Scope): string {
  if (lenient) return "It must be the id of a step.";
  if (path.startsWith("vars.")) return "Declare it under vars.";
  if (/^[A-Z][A-Z\d_]+$/.test(path)) return `For the environment, write env.${path}.`;
  return "Declare it under options, or capture it in an earlier step.";
}

function asFlags(flag: string, value: unknown): string[] {
  if (value === true) return [flag];
  return value === false || value === undefined ? [] : argumentsOf(value).flatMap((item) => [flag, item]);
}

function filtered(meaning: Meaning, { path, filter }: Placeholder, scope: Scope): Meaning {
  const changed = (isList: boolean, change: (value: unknown) => unknown): Meaning => ({
    uses: meaning.uses,
    isShellSafe: meaning.isShellSafe,
    isPath: meaning.isPath,
    isWords: meaning.isWords || filter === "flag",
    isList,
    value: (frame) => change(meaning.value(frame)),
  });
  const field = scope.names.get(path);
  const flag = field ? flagOf(field) : `--${kebab(path.split(".").at(-1)!)}`;
  switch (filter) {
    case "quote":
      return changed(false, (value) => argumentsOf(value).map(shellQuote).join(" "));
    case "join":
      return changed(false, (value) => valueText(value, ","));
    case "optional":
      return changed(meaning.isList ?? false, (value) => value === undefined || value === "" ? [] : value);
    case "flag":
      return changed(true, (value) => asFlags(flag, value));
    default:
      return meaning;
  }
}

/** Braces that start with a known name were meant as a placeholder, and must not reach a shell as a pipeline. */
function checkNearMisses(node: Scalar, scope: Scope): void {
  const nearMiss = /(?<!\\)\{\{[ \t]*([\w.-]+)(?:[ \t]*\|(?![ \t]*\w+[ \t]*\}\})|(\{\{))/g;
  for (const [written, path, nests] of node.text.matchAll(nearMiss)) {
    if (nests ? !/^(vars|env)\./.test(path) : !scope.names.has(path) && !/^(vars|env|belt)\./.test(path)) continue;
    scope.problems.push({
      at: locationOf(node, { written, path }),
      message: nests ? "a placeholder cannot hold another" : "a placeholder takes one filter, with no arguments",
      hint: `${nests ? "Use steps with when" : `The filters are ${FILTERS.join(", ")}`}. For plain braces write \\{{.`,
    });
  }
}

export function compileTemplate(node: Scalar, scope: Scope): Template {
  if (!scope.lenient && node.text.includes("{{")) checkNearMisses(node, scope);
  let at: SourceLocation | undefined;
  const template = scanTemplate(node.text, scope.lenient).flatMap((part): Template => {
    if (typeof part === "string") return [part];
    at = locationOf(node, part, at);
    const meaning = meaningOf(part.path, scope, part.filter === "optional" || part.filter === "flag");
    if (!meaning) {
      if (!scope.lenient) scope.problems.push(unknownName(part.path, at, scope, part.written));
      return [part.written];
    }
    if (part.filter && !FILTERS.includes(part.filter)) {
      const hint = didYouMean(part.filter, FILTERS) ?? `The filters are ${FILTERS.join(", ")}.`;
      scope.problems.push({ at, message: `unknown filter "${part.filter}"`, hint });
    }
    for (const name of meaning.uses) scope.used.add(name);
    // A raw variable is the author's code, but the values inside it are still only values.
    if (part.filter === "raw" && meaning.parts) return meaning.parts;
    return [{ ...part, at, ...filtered(meaning, part, scope) }];
  });

  return guardEmptyPaths(template, scope);
}
