import { Command, type Option } from "@cliffy/command";
import { type BuiltinSettings, type Command as BeltCommand, type Field, main, run } from "@toolbelt/belt";
import { availablePrompter } from "../prompter/prompter.ts";
import { declareBuiltins, declareFields, listBuiltins } from "./declare.ts";
import { isPlural, isSwitch, listFlags } from "./fields.ts";
import { findFirstUndeclared, listSharedSwitches, splitArguments } from "./outer_flags.ts";

// Cliffy does not export these types.
type ParseContext = Parameters<Command["parseOptions"]>[0];
type ParseSettings = Parameters<Command["parseOptions"]>[2];

/** Neither a lone dash nor a negative number. */
const FLAG = /^-[^\d.]/;
const PRINT_FLAG = /^--?print\b/;

/** Where a command stands in a toolbelt tree. */
export interface CommandNode {
  readonly root: BeltCommand;
  readonly path: readonly string[];
  /** Its changes to built-in flags, inherited ones included. */
  readonly builtins: BuiltinSettings;
  /** Undefined for a command that is not loaded yet. */
  readonly fields?: readonly Field[];
  readonly passthrough?: BeltCommand["definition"]["passthrough"];
  /** Whether a `help` setting applies, which only the library's help can follow. */
  readonly shapesHelp?: boolean;
}

/** A field's flags, with the `--no-` form of a switch. */
function listAcceptedFlags(field: Field): string[] {
  const flags = listFlags(field);
  if (!isSwitch(field.spec)) return flags;

  return [...flags, ...flags.map((flag) => flag.replace(/^--/, "--no-"))];
}

/** Takes the words that Cliffy has not read. A parent that has read global flags has also moved what follows `--`. */
function takeUnreadWords(context: ParseContext): string[] {
  const { unknown, literal } = context;
  context.unknown = [];
  context.literal = [];

  return literal.length > 0 ? [...unknown, "--", ...literal] : unknown;
}

/**
 * A Cliffy command whose words go to the library as they were typed. Cliffy's parser would refuse a missing value
 * instead of asking for it, and drop an empty one. It still reads the flags of the program around this command.
 */
export class MountedCommand extends Command {
  readonly #node: CommandNode;
  /** The flags of the command's own options. */
  readonly #ownFlags: ReadonlySet<string>;
  /** Those options and the built-in flags, as Cliffy holds them. */
  readonly #declaredOptions: ReadonlySet<Option>;
  /** The words for the library, once Cliffy has parsed. */
  #words: readonly string[] = [];

  constructor(node: CommandNode) {
    super();

    const { fields = [], root, path } = node;
    this.#node = node;
    this.#ownFlags = new Set(fields.flatMap(listAcceptedFlags));

    const hasVersion = path.length === 0 && root.definition.version !== undefined;
    this.helpOption(false).versionOption(false).action(() => this.#run());
    declareFields(this, fields);
    declareBuiltins(this, node.builtins, this.#ownFlags, hasVersion);

    this.#declaredOptions = new Set(this.getBaseOptions(true));
  }

  protected override parseOptions(context: ParseContext, _options: Option[], settings: ParseSettings = {}): void {
    // Cliffy first reads the global flags in front of a subcommand, and then comes back for the rest.
    const isFirstPass = settings.stopOnUnknown === true;

    const outerOptions = this.#listOuterOptions();
    const findOuterOption = (flag: string) => {
      return this.#ownFlags.has(flag) ? undefined : outerOptions.find(({ flags }) => flags.includes(flag));
    };

    const words = takeUnreadWords(context);
    const restStart = this.#findRestStart(words, outerOptions);
    const { outer, inner } = splitArguments(words.slice(0, restStart), findOuterOption, {
      leadingOnly: isFirstPass,
      close: (before) => this.#closeVariadic(before),
    });
    const libraryWords = [...inner, ...words.slice(restStart)];

    if (!isFirstPass && this.#wantsCliffyHelp(inner)) {
      this.#scheduleHelp(context, libraryWords.includes("--help"));
      return;
    }

    context.unknown = outer;
    super.parseOptions(context, outerOptions, { ...settings, args: [] });

    if (isFirstPass) {
      context.unknown = libraryWords;
    } else {
      this.#words = [...this.#forwardSwitches(context.flags), ...libraryWords];
    }
  }

  /** The options of the surrounding program that apply here, even where a built-in flag has the same name. */
  #listOuterOptions(): Option[] {
    const shadowed = [...this.#declaredOptions].flatMap(({ name }) => this.getGlobalOption(name, true) ?? []);
    const options = new Set([...this.getOptions(true), ...shadowed]);

    return [...options].filter((option) => {
      const isOwn = this.#declaredOptions.has(option) || this.#ownFlags.has(`--${option.name}`);
      return !isOwn && option.name !== "help";
    });
  }

  /** Rewrites a final `--only a b` as `--only=a --only=b`, so that the flag cannot take the words that follow. */
  #closeVariadic(words: readonly string[]): string[] {
    const { fields = [] } = this.#node;
    const variadicFlags = fields.filter(({ spec }) => spec.variadic && isPlural(spec)).flatMap(listFlags);

    const start = words.findLastIndex((word) => FLAG.test(word) || this.hasCommand(word, true));
    const flag = words[start];
    const values = words.slice(start + 1);
    if (!variadicFlags.includes(flag) || values.length === 0) return [...words];

    return [...words.slice(0, start), ...values.map((value) => `${flag}=${value}`)];
  }

  /** Where the words begin that `passthrough: "rest"` hands on. Cliffy must not find its own flags among them. */
  #findRestStart(words: readonly string[], outerOptions: readonly Option[]): number {
    const { passthrough, fields = [] } = this.#node;
    if (passthrough !== "rest") return words.length;

    const positionals = fields.filter(({ spec }) => spec.positional);
    const capacity = positionals.some(({ spec }) => isPlural(spec)) ? Infinity : positionals.length;

    return findFirstUndeclared(words, [...this.#declaredOptions, ...outerOptions], capacity);
  }

  /** Whether these words ask for help that Cliffy can give. For a command that it has not reached, the library does. */
  #wantsCliffyHelp(words: readonly string[]): boolean {
    if (this.#node.fields === undefined || this.#node.shapesHelp) return false;

    const end = words.indexOf("--");
    const flags = end < 0 ? words : words.slice(0, end);

    const isForLibrary = flags.some((word) => this.hasCommand(word, true) || word === "self" || PRINT_FLAG.test(word));
    if (isForLibrary) return false;

    const help = listBuiltins(this.#node.builtins).find(({ name }) => name === "help");
    return flags.some((flag) => (flag === help?.long || flag === help?.short) && !this.#ownFlags.has(flag));
  }

  /** Makes Cliffy show its help in place of running the command. */
  #scheduleHelp(context: ParseContext, long: boolean): void {
    context.standalone = this.getBaseOption("help", true);
    context.actions.push(() => {
      this.showHelp({ long });
      if (this.shouldExit()) Deno.exit(0);
    });
  }

  /** The words that pass on the built-in switches which the surrounding program has read. */
  #forwardSwitches(values: Readonly<Record<string, unknown>>): string[] {
    const { fields = [] } = this.#node;
    const flagsWithValue = fields.filter(({ spec }) => !isSwitch(spec)).flatMap(listFlags);
    const switches = listSharedSwitches(values).flatMap((flag) => this.#respell(flag)).filter((flag) =>
      !flagsWithValue.includes(flag)
    );

    return switches.map((flag) => {
      const negatesOwnSwitch = flag === "--no-input" && this.#ownFlags.has(flag);

      // Written with a value, a switch cannot take the next word for one.
      return negatesOwnSwitch ? flag : `${flag}=true`;
    });
  }

  /** A built-in switch as this command spells it. A removed `--dry-run` stays, to be refused and not run for real. */
  #respell(usual: string): string[] {
    const name = listBuiltins({}).find(({ long }) => long === usual)?.name;
    const flag = listBuiltins(this.#node.builtins).find((one) => one.name === name);
    if (flag) return [flag.long];

    return name === "dryRun" || this.#ownFlags.has(usual) ? [usual] : [];
  }

  async #run(): Promise<void> {
    const { root, path } = this.#node;
    const args = [...path, ...this.#words];

    const cliffyPath = this.getPath().split(" ");
    const wordsToRoot = cliffyPath.slice(0, cliffyPath.length - path.length);

    const runCommand = async () => {
      await run(root, { args, words: wordsToRoot, prompter: await availablePrompter() });
    };
    if (this.shouldThrowErrors()) return await runCommand();

    // `throw` calls the program's error handler. What it throws on, Cliffy would leave to crash with a stack trace.
    await main(() => runCommand().catch((error) => this.throw(error)), { args });
  }
}
