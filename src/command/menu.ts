import { option } from "../options/option.ts";
import { askAside, findPerson, type Session } from "./invocation.ts";
import { type Entry, type Place, settingsOf, summaryOf } from "./tree.ts";

function choicesOf(commands: Readonly<Record<string, Entry>> = {}, prefix = ""): { value: string; hint: string }[] {
  return Object.entries(commands).filter(([, entry]) => !settingsOf(entry).hidden).flatMap(([name, entry]) => {
    const definition = "definition" in entry ? entry.definition : undefined;
    const runs = !definition?.commands || definition.run;
    return [
      ...runs ? [{ value: prefix + name, hint: summaryOf(entry) }] : [],
      ...choicesOf(definition?.commands, `${prefix}${name} `),
    ];
  });
}

/** Lets a person pick among all the commands below one. Gives the path to it, or nothing when nobody is there. */
export async function pickCommand(session: Session, place: Place): Promise<string[] | undefined> {
  const choices = choicesOf(place.definition.commands);
  if (choices.length === 0 || typeof await findPerson(session, place) === "string") return undefined;
  const message = `${[session.program.name, ...place.path].join(" ")}: which command?`;
  const { spec } = option.select(choices, { message, required: true, widget: "search", pageSize: 14 });
  return String(await askAside(session, place, spec, "a command")).split(" ");
}
