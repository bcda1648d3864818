import { type MapNode, type Node, parseMap } from "../../files/document.ts";
import { setInYaml } from "../../files/edit_yaml.ts";
import { valueText } from "../../files/format_values.ts";
import { pathKind, shownPath } from "../../files/paths.ts";
import { readSourceIfThere } from "../../files/read.ts";
import { writeAtomic } from "../../files/write.ts";
import { checkValue } from "../../options/check.ts";
import { toItems } from "../../options/choices.ts";
import { FailedError, UsageError } from "../../options/errors.ts";
import { option } from "../../options/option.ts";
import { type Field, longFlag, MASK, takesValue } from "../../options/spec.ts";
import { didYouMean } from "../../options/suggest.ts";
import { remark } from "../../output/report.ts";
import { harmlessLine } from "../../terminal/harmless.ts";
import type { Host } from "../../terminal/host.ts";
import { checkContext } from "../../wizard/judge.ts";
import { type Command, command } from "../command.ts";
import { configPaths, readSurroundings, standingSources } from "../config.ts";
import { allPlaces, type Place, type Program } from "../tree.ts";

interface Setting {
  readonly place: Place;
  readonly field: Field;
}

/** Each option, at the command that declares it and at every one that inherits it. */
async function settingsOf(program: Program): Promise<Setting[]> {
  return (await allPlaces(program)).flatMap((place) =>
    place.fields.filter(({ spec }) => takesValue(spec)).map((field) => ({ place, field }))
  );
}

/** The options that a key sets: `country` everywhere, `db.dump.country` for one command. */
async function settingsFor(program: Program, key: string): Promise<{ path: string[]; found: Setting[] }> {
  const all = await settingsOf(program);
  const section = key.split(".").slice(0, -1);
  const name = key.split(".").at(-1);
  const found = all.filter(({ place, field }) =>
    [field.name, longFlag(field)].includes(name) && section.every((word, at) => place.path[at] === word)
  );
  if (found.length > 0) return { path: [...section, found[0].field.name], found };
  const keys = all.flatMap(({ place, field }) => [field.name, [...place.path, field.name].join(".")]);
  throw new UsageError(`No command has an option "${key}"`, {
    hint: didYouMean(key, keys) ?? 'Run "self config show" to list the keys.',
  });
}

async function lookUp(host: Host, program: Program, settings: readonly Setting[]) {
  const surroundings = await readSurroundings(host, program);
  return await Promise.all(settings.map(async ({ place, field }) => {
    const given = (await standingSources(host, program, place, surroundings)).map((source) => source(field)).find(
      Boolean,
    );
    const fallback = typeof field.spec.default === "function" ? undefined : field.spec.default;
    const from = given?.from.replace(`: ${field.name}`, "") ??
      (field.spec.default === undefined ? "not set" : "default");
    return { place, field, from, isGiven: given !== undefined, value: given ? given.raw : fallback };
  }));
}

async function change(
  host: Host,
  program: Program,
  path: string[],
  value: unknown,
  where: Where,
  secret: boolean,
): Promise<void> {
  const { project, user } = configPaths(host, program);
  const holds = async (file: string | undefined) => {
    const source = file && readSourceIfThere(host, file);
    const child = (node: Node | undefined, key: string) => (node as MapNode | undefined)?.entries?.get(key)?.value;
    return Boolean(source && path.reduce(child, await parseMap(source)));
  };
  const inProject = where.project ||
    (!where.user && (await holds(project) || (!secret && !await holds(user) && pathKind(host, project) === "file")));
  if (inProject && secret && value !== undefined) {
    throw new UsageError("A secret does not belong in the project's config, which is often committed", {
      hint: "Add --user.",
    });
  }
  const file = inProject ? project : user;
  if (!file) throw new FailedError("There is no config folder", { hint: "Set HOME, or add --project." });
  if (value === undefined && !await holds(file)) {
    return remark(host, `${path.join(".")} is not set in ${shownPath(host, file)}`);
  }
  const source = readSourceIfThere(host, file) ?? { name: shownPath(host, file), path: file, text: "" };
  writeAtomic(host, file, await setInYaml(source, path, value), secret && !inProject ? 0o600 : undefined);
  remark(host, `${value === undefined ? "Removed" : "Set"} ${path.join(".")} in ${source.name}`);
}

interface Where {
  readonly user: boolean;
  readonly project: boolean;
}

export function configCommand(program: Program): Command {
  const key = option.text({ positional: true, required: true, description: "An option, or command.option" });
  const where = {
    user: option.boolean({ description: "In your own config file", conflicts: ["project"] }),
    project: option.boolean({ description: "In the project's config file" }),
  };
  const show = command({
    description: "Show each value and where it comes from",
    async run(_, { host }) {
      const groups = Map.groupBy(await lookUp(host, program, await settingsOf(program)), ({ field }) => field.name);
      const rows = [...groups.values()].flatMap((group) => {
        const alike = group.every(({ from, value }) =>
          from === group[0].from && valueText(value, ",") === valueText(group[0].value, ",")
        );
        return (alike ? group.slice(0, 1) : group).map(({ place, field, from, value }) =>
          [
            alike ? field.name : [...place.path, field.name].join("."),
            field.spec.type === "secret" && value !== undefined ? MASK : valueText(value, ", "),
            `(${from})`,
          ].map(harmlessLine)
        );
      });
      const [names, values] = [0, 1].map((column) =>
        Math.min(40, rows.reduce((widest, row) => Math.max(widest, row[column].length), 0))
      );
      for (const [name, value, from] of rows) {
        host.stdout.write(`${name.padEnd(names)}  ${value.padEnd(values)}  ${from}\n`);
      }
    },
  });
  const get = command({
    description: "Print one value",
    options: { key },
    async run({ key }, { host }) {
      const found = await lookUp(host, program, (await settingsFor(program, key)).found);
      const { value } = found.find(({ isGiven }) => isGiven) ?? found[0];
      if (value === undefined) throw new FailedError(`${key} is not set`);
      host.stdout.write(`${valueText(value, "\n")}\n`);
    },
  });
  const set = command({
    description: "Set a value, keeping the file's comments",
    options: { key, value: option.text({ positional: true, required: true }), ...where },
    async run({ key, value, ...where }, { host }) {
      const { path, found } = await settingsFor(program, key);
      const verdicts = await Promise.all(
        found.map(({ field: { spec } }) =>
          typeof spec.choices === "function" || spec.lookup
            ? { input: value }
            : checkValue({ ...spec, rules: [], mustExist: false }, value, toItems(spec.choices), checkContext(host, {}))
        ),
      );
      const accepted = verdicts.find((verdict) => "input" in verdict);
      if (!accepted) throw new UsageError(`${key}: ${(verdicts[0] as { error: string }).error}`);
      await change(host, program, path, accepted.input, where, found.some(({ field }) => field.spec.type === "secret"));
    },
  });
  const unset = command({
    description: "Remove a value",
    options: { key, ...where },
    async run({ key, ...where }, { host }) {
      // A key that no option has any more can still be removed.
      const { path } = await settingsFor(program, key).catch(() => ({ path: key.split(".") }));
      await change(host, program, path, undefined, where, false);
    },
  });
  return command({ commands: { show, get, set, unset } });
}
