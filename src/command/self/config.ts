import { FailedError, UsageError } from "../../core/errors.ts";
import { MASK } from "../../core/redactor.ts";
import { valueText } from "../../files/formats/format_values.ts";
import { toItems } from "../../options/choices.ts";
import { fromSpec, option } from "../../options/option.ts";
import type { Spec } from "../../options/spec.ts";
import { checkValue, type Verdict } from "../../options/validate.ts";
import { redactorOf } from "../../output/redaction.ts";
import { printLine, warn } from "../../output/report.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { checkContext } from "../../resolve/validate_answer.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { padEnd, widthOf } from "../../terminal/width.ts";
import { type Command, command, type Context } from "../command.ts";
import type { Program } from "../tree.ts";
import { changeConfig } from "./config_edit.ts";
import { allSettings, findKey, type Key, lookUp, readKey, type Standing } from "./config_keys.ts";

/** The rows for options of one name: a single row where all commands agree. */
function rowsOf(group: readonly Standing[]): string[][] {
  const isSecret = group.some(({ field }) => field.spec.type === "secret");
  const alike = new Set(group.map(({ from, value }) => `${from} ${valueText(value, ",")}`)).size === 1;
  return (alike ? group.slice(0, 1) : group).map(({ place, field, from, value }) => [
    alike ? field.name : [...place.path, field.name].join("."),
    isSecret && value !== undefined ? MASK : valueText(value, ", "),
    `(${from})`,
  ]);
}

async function showAll(host: Host, program: Program): Promise<void> {
  const standings = await lookUp(host, program, await allSettings(program));
  for (const { field, value } of standings) {
    if (field.spec.type === "secret") redactorOf(host).addUnchecked(value);
  }

  const groups = Map.groupBy(standings, ({ field }) => field.name);
  const rows = [...groups.values()].flatMap(rowsOf).map((row) => row.map(redactorOf(host).mask).map(sanitizeLine));
  const widest = (column: number) => Math.min(40, rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0));
  const [names, values] = [widest(0), widest(1)];
  for (const [name, value, from] of rows) {
    printLine(host, `${padEnd(name, names)}  ${padEnd(value, values)}  ${from}`);
  }
}

/** A key's value, leaving aside the sections below its own. */
async function valueOf(host: Host, program: Program, { section, settings }: Key): Promise<Standing> {
  const [{ place, field }] = settings;
  return (await lookUp(host, program, [{ field, place: { ...place, path: section } }]))[0];
}

const hasFetchedChoices = (spec: Spec) => typeof spec.choices === "function" || spec.lookup !== undefined;

/** Judges a value as far as that can be done with no other answers, and perhaps from another folder. */
async function judgeAlone(host: Host, spec: Spec, raw: unknown): Promise<Verdict> {
  if (hasFetchedChoices(spec)) return { input: raw, value: raw, shown: "" };
  const context = { ...checkContext(host, {}), pathKind: () => "unknown" as const, home: () => undefined };
  const items = typeof spec.choices === "object" ? toItems(spec.choices) : [];
  try {
    return await checkValue(spec, raw, items, context);
  } catch {
    // A validator has tripped over an answer that only a run has.
    return await checkValue({ ...spec, rules: [] }, raw, items, context);
  }
}

/** The value as it is to be saved, if any option that the key stands for accepts it. */
async function valueToSave(host: Host, name: string, { settings }: Key, raw: unknown): Promise<unknown> {
  const verdicts = await Promise.all(settings.map(({ field }) => judgeAlone(host, field.spec, raw)));
  const accepted = verdicts.find((verdict) => "input" in verdict);
  if (accepted) return accepted.input;
  throw new UsageError(`${name}: ${verdicts.find((verdict) => "error" in verdict)!.error}`);
}

/** Asks with the option's own kind of prompt, so that a secret is masked and choices are offered. */
function askFor(name: string, { settings: [{ field: { spec } }] }: Key, context: Context): Promise<unknown> {
  const settings = { message: `Value for ${name}`, required: true };
  const { type, choices, format } = spec;
  const question = hasFetchedChoices(spec)
    ? option.text(settings)
    : fromSpec({ ...settings, type, choices, format, rules: [] });
  return context.ask<unknown>(question, { ways: "<value>" });
}

async function warnIfOverridden(host: Host, program: Program, name: string, key: Key, file: string): Promise<void> {
  // The value is saved by now, whatever may be wrong in the other files.
  const { from } = await valueOf(host, program, key).catch(() => ({ from: `${file}:` }));
  if (!from.startsWith(`${file}:`)) warn(host, `${name} is also set by ${from}, which wins`);
}

export function configCommand(program: Program): Command {
  const key = option.text({ positional: true, required: true, description: "An option, or command.option" });
  // It may be a secret, which a dry run must not show.
  const value = option.text({ positional: true, description: "Asked for when left out", display: () => MASK });
  const where = {
    user: option.boolean({ description: "In your own config file", conflicts: ["project"] }),
    project: option.boolean({ description: "In the project's config file" }),
  };
  const show = command({
    description: "Show each value and where it comes from",
    run: (_, { host }) => showAll(host, program),
  });
  const get = command({
    description: "Print one value",
    options: { key },
    async run({ key }, { host }) {
      const { value } = await valueOf(host, program, await readKey(program, key));
      if (value === undefined) throw new FailedError(`${key} is not set`);
      writeResult(host, `${valueText(value, "\n")}\n`);
    },
  });
  const set = command({
    description: "Set a value, keeping the file's comments",
    options: { key, value, ...where },
    async run({ key: name, value: given, ...where }, context) {
      const { host } = context;
      const key = await readKey(program, name);
      const value = await valueToSave(host, name, key, given ?? await askFor(name, key, context));
      const file = await changeConfig(host, program, { key, value, ...where });
      await warnIfOverridden(host, program, name, key, file);
    },
  });
  const unset = command({
    description: "Remove a value",
    options: { key, ...where },
    async run({ key: name, ...where }, { host }) {
      // A key that no option has any more can still be removed.
      const parts = name.split(".");
      const key = findKey(await allSettings(program), name) ??
        { section: parts.slice(0, -1), names: parts.slice(-1), settings: [] };
      await changeConfig(host, program, { key, value: undefined, ...where });
    },
  });
  return command({ commands: { show, get, set, unset } });
}
