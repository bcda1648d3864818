import { checkValue } from "../options/check.ts";
import { toItems } from "../options/choices.ts";
import { checkFields } from "../options/definition.ts";
import { UsageError } from "../options/errors.ts";
import type { Host } from "../terminal/host.ts";
import { checkContext } from "../wizard/judge.ts";
import { builtinFields, type Builtins } from "./builtins.ts";
import { FlagTable, type Scan, scanFlags, unexpectedArgument } from "./flags.ts";
import { childName, enter, type Place, type Program, rootPlace, unknownCommand } from "./tree.ts";

/** A command line, sorted out for the command that it names. */
export interface CommandLine {
  readonly place: Place;
  readonly table: FlagTable;
  readonly scan: Scan;
  readonly builtins: Builtins;
  /** The arguments without the command's path. */
  readonly args: readonly string[];
  /** The first thing wrong with it. */
  readonly error?: UsageError;
}

const SELF_COMMANDS =
  /^(build|check|complet(e|ions)|config|describe|doctor|forget|init|presets|schema|upgrade|--help|-h)$/;

/** Finds the command that the arguments name, and then reads all the flags as that command's. */
export async function readCommandLine(
  host: Host,
  program: Program,
  argv: readonly string[],
  from?: Place,
): Promise<CommandLine> {
  let place = from ?? rootPlace(program);
  let args = argv;
  while (true) {
    const here = place;
    const builtinsHere = builtinFields(here.fields);
    const table = new FlagTable([...here.fields, ...builtinsHere]);
    const isCommand = (word: string) => {
      // A program that takes text as an argument must be able to take the text "self".
      const mayBeValue = word === "self" && program.tools.self && table.positionals.length > 0 &&
        here.path.length === 0;
      const next = args[args.indexOf(word) + 1];
      return childName(here, word) !== undefined && (!mayBeValue || SELF_COMMANDS.test(next));
    };
    let sawWord = false;
    const stopsAt = (word: string, isFirst: boolean) => !sawWord && (isCommand(word) || (sawWord = isFirst, false));
    const scan = scanFlags(table, args, { stopsAt, passthrough: here.definition.passthrough });
    if (scan.stoppedAt !== undefined) {
      place = await enter(program, here, childName(here, args[scan.stoppedAt])!);
      args = args.toSpliced(scan.stoppedAt, 1);
      continue;
    }
    checkFields(here.fields, true);
    const builtins: Record<string, unknown> = {};
    for (const field of builtinsHere.filter((field) => scan.given.has(field))) {
      const { raw, from } = scan.given.get(field)!;
      const verdict = await checkValue(
        field.spec,
        raw,
        toItems(field.spec.choices as string[]),
        checkContext(host, {}),
      );
      if ("error" in verdict) scan.errors.push(new UsageError(`${from}: ${verdict.error}`));
      else builtins[field.name] = verdict.value;
    }
    if (builtins.noInput && builtins.interactive) {
      scan.errors.push(new UsageError("--no-input cannot be used with --interactive"));
    }
    const [word] = scan.extra;
    const wantsCommand = here.definition.commands && table.positionals.length === 0;
    const error = word !== undefined && wantsCommand && (scan.errors.length === 0 || args[0] === word)
      ? unknownCommand(program, here, word)
      : scan.errors[0] ?? (word === undefined ? undefined : unexpectedArgument(word, here.definition.passthrough));
    return { place, table, scan, builtins, args, error };
  }
}
