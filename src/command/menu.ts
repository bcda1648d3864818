import { UsageError } from "../core/errors.ts";
import { option } from "../options/option.ts";
import type { CommandLine } from "./argv/command_line.ts";
import { askAside, findPrompter, type RunState } from "./invocation.ts";
import { childName, type CommandEntry, settingsOf, summaryOf } from "./tree.ts";

function choicesOf(
  commands: Readonly<Record<string, CommandEntry>> = {},
  prefix = "",
): { value: string; hint: string }[] {
  return Object.entries(commands).filter(([, entry]) => !settingsOf(entry).hidden).flatMap(([name, entry]) => {
    const definition = "definition" in entry ? entry.definition : undefined;
    const runs = !definition?.commands || definition.run;
    return [
      ...runs ? [{ value: prefix + name, hint: summaryOf(entry) }] : [],
      ...choicesOf(definition?.commands, `${prefix}${name} `),
    ];
  });
}

/** A script that gives values meant to run something, and must not take a list of commands for success. */
function refuseStrayFlags({ program }: RunState, { place, scan }: CommandLine): void {
  const given = place.fields.flatMap((field) => scan.given.get(field) ?? []);
  if (given.length === 0) return;
  const swallower = given.find(({ raw }) => typeof raw === "string" && childName(place, raw) !== undefined);
  throw new UsageError("The command is missing", {
    hint: swallower
      ? `${swallower.from} needs a value, and took "${swallower.raw}" for it.`
      : `"${[...program.words, ...place.path].join(" ")} --help" lists the commands.`,
  });
}

/** Lets a person pick among all the commands below one. Gives the path to it, or nothing when nobody is there. */
export async function pickCommand(session: RunState, line: CommandLine): Promise<string[] | undefined> {
  const { place } = line;
  const choices = choicesOf(place.definition.commands);
  if (choices.length === 0) return undefined;
  if (typeof await findPrompter(session, place) === "string") return void refuseStrayFlags(session, line);
  const message = `${[session.program.name, ...place.path].join(" ")}: which command?`;
  const { spec } = option.select(choices, { message, required: true, widget: "search", pageSize: 14 });
  return String(await askAside(session, place, spec, "a command")).split(" ");
}
