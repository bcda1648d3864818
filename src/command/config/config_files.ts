// Reads config files. One may be shared with a newer version of the tool, so an unknown key in it is only a warning.
import { UsageError } from "../../core/errors.ts";
import type { MapNode } from "../../files/formats/document.ts";
import { describeProblem, problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import { toFields } from "../../options/option.ts";
import type { Field } from "../../options/spec.ts";
import { isMap, takesValue } from "../../options/types/mod.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { fileKeys } from "../../resolve/sources/file_lookups.ts";
import type { CommandDefinition } from "../command.ts";
import { type CommandEntry, ownSubcommands } from "../tree.ts";
import type { ConfigLocation } from "./config_location.ts";
import { parseConfig } from "./config_section.ts";
import { readSettingsSource } from "./settings_read.ts";
import { findUnknownKeys } from "./unknown_keys.ts";

const FORMAT_KEY = "$format";
const FORMAT_VERSION = "1";

/** The options of a command and all below it. Undefined if a lazy command hides some. */
function collectFields(entry: CommandEntry): Field[] | undefined {
  if (!("definition" in entry)) return undefined;

  const { options } = entry.definition;
  const fields = toFields(options).filter(({ spec }) => takesValue(spec));

  for (const child of Object.values(ownSubcommands(entry.definition))) {
    const childFields = collectFields(child);
    if (!childFields) return undefined;

    fields.push(...childFields);
  }

  return fields;
}

/** The unknown keys in a command's section and in those below it. `outerKeys` come from the commands above. */
function checkSection(host: Host, section: MapNode, entry: CommandEntry, outerKeys: readonly string[]): Problem[] {
  const fields = collectFields(entry);
  if (!fields || !("definition" in entry)) return [];

  const optionKeys = fields.flatMap(fileKeys);
  const mapKeys = fields.filter(({ spec }) => isMap(spec)).flatMap(fileKeys);

  const { options } = entry.definition;
  const commands = ownSubcommands(entry.definition);
  const problems = findUnknownKeys(host, section, new Set([...outerKeys, ...optionKeys, ...Object.keys(commands)]));

  const passedDown = [...outerKeys, ...toFields(options).flatMap(fileKeys)];
  for (const [name, { value }] of section.entries) {
    if (value.kind !== "map" || !Object.hasOwn(commands, name)) continue;

    const inner = checkSection(host, value, commands[name], passedDown);
    const hint = `"${name}" is that command's section. Write the option as a list: ${name}: [KEY=VALUE]`;
    problems.push(...inner.map((problem) => mapKeys.includes(name) ? { ...problem, hint } : problem));
  }

  return problems;
}

function assertKnownFormat(config: MapNode): void {
  const format = config.entries.get(FORMAT_KEY)?.value;
  if (!format) return;
  if (format.kind === "scalar" && format.text === FORMAT_VERSION) return;

  const message = `this version reads config format ${FORMAT_VERSION} only`;
  throw problemError({ at: format, message, hint: "Upgrade." });
}

/** A file that the user has named must hold the config. */
async function readConfig(host: Host, location: ConfigLocation): Promise<MapNode | undefined> {
  const { path, keys = [], namedBy } = location;
  const source = readSettingsSource(host, path);

  const config = await parseConfig(source, location);
  if (!config && namedBy) throw new UsageError(`${namedBy}: ${source.name} has no key "${keys.join(".")}"`);

  return config;
}

/** `top` is the command whose files they are. */
export async function readConfigFiles(
  host: Host,
  top: CommandDefinition,
  locations: readonly ConfigLocation[],
): Promise<MapNode[]> {
  const sections = await Promise.all(locations.map((location) => readConfig(host, location)));
  const configs = sections.filter((section) => section !== undefined);

  for (const config of configs) {
    assertKnownFormat(config);
    for (const problem of checkSection(host, config, { definition: top }, [FORMAT_KEY])) {
      warn(host, describeProblem(problem));
    }
  }

  return configs;
}
