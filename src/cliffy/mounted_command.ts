import { Command, type Option } from "@cliffy/command";
import { type Command as BeltCommand, type Field, main, run } from "@toolbelt/belt";
import { declareBuiltins, declareFields } from "./declare.ts";
import { flagsOf } from "./fields.ts";
import { firstUndeclared, sharedSwitches, splitWords } from "./outer_flags.ts";
import { availablePrompter } from "./prompter.ts";

type Parsing = Parameters<Command["parseOptions"]>;

/** Where a command stands in a toolbelt tree. */
export interface Place {
  readonly root: BeltCommand;
  readonly path: readonly string[];
  /** Undefined for a command that is not loaded yet. */
  readonly fields?: readonly Field[];
  readonly passthrough?: BeltCommand["definition"]["passthrough"];
}

/**
 * A Cliffy command whose words go to the library as they were typed. Cliffy's parser would refuse a missing value
 * instead of asking for it, and drop an empty one. It still reads the flags of the program around this command.
 */
export class MountedCommand extends Command {
  readonly #place: Place;
  /** The flags of the command's options. */
  readonly #own: ReadonlySet<string>;
  /** Those options and the built-in flags, as Cliffy holds them. */
  readonly #declared: ReadonlySet<Option>;
  #words: readonly string[] = [];

  constructor(place: Place) {
    super();
    const { fields = [], root, path } = place;
    this.#place = place;
    this.#own = new Set(fields.flatMap((field) => {
      const flags = flagsOf(field);
      return field.spec.type === "boolean" ? [...flags, ...flags.map((flag) => flag.replace(/^--/, "--no-"))] : flags;
    }));
    this.helpOption(false).versionOption(false).action(() => this.#run());
    declareFields(this, fields);
    declareBuiltins(this, this.#own, path.length === 0 && root.definition.version !== undefined);
    this.#declared = new Set(this.getBaseOptions(true));
  }

  /** The options of the surrounding program that apply here, even where a built-in flag has the same name. */
  #outerOptions(): Option[] {
    const shadowed = [...this.#declared].map(({ name }) => this.getGlobalOption(name, true));
    return [...new Set([...this.getOptions(true), ...shadowed])].filter((option): option is Option =>
      option !== undefined && !this.#declared.has(option) && option.name !== "help" &&
      !this.#own.has(`--${option.name}`)
    );
  }

  /** Whether these words ask for help that Cliffy can give. For a command that it has not reached, the library does. */
  #wantsHelp(words: readonly string[]): boolean {
    const flags = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
    const isElsewhere = (word: string) => this.hasCommand(word, true) || word === "self" || /^--?print\b/.test(word);
    return this.#place.fields !== undefined && !flags.some(isElsewhere) &&
      flags.some((word) => word === "--help" || (word === "-h" && !this.#own.has(word)));
  }

  /** Where the words begin that `passthrough: "rest"` hands on. Cliffy must not find its own flags among them. */
  #restStart(words: readonly string[], outerOptions: readonly Option[]): number {
    const { passthrough, fields = [] } = this.#place;
    if (passthrough !== "rest") return words.length;

    const positionals = fields.filter(({ spec }) => spec.positional);
    const takesMany = positionals.some(({ spec }) => spec.type === "list" || spec.type === "multiselect");

    return firstUndeclared(words, [...this.#declared, ...outerOptions], takesMany ? Infinity : positionals.length);
  }

  protected override parseOptions(context: Parsing[0], _: Parsing[1], settings: Parsing[2] = {}): void {
    const options = this.#outerOptions();
    // A parent that has read global flags has also moved what follows `--`.
    const words = [...context.unknown, ...context.literal.length > 0 ? ["--", ...context.literal] : []];
    // Cliffy first reads the global flags in front of a subcommand, and then comes back for the rest.
    const isFirstPass = settings.stopOnUnknown === true;
    const restStart = this.#restStart(words, options);
    const { outer, inner: own } = splitWords(
      words.slice(0, restStart),
      (flag) => this.#own.has(flag) ? undefined : options.find(({ flags }) => flags.includes(flag)),
      { leadingOnly: isFirstPass },
    );
    const inner = [...own, ...words.slice(restStart)];
    [context.unknown, context.literal] = [[], []];
    if (!isFirstPass && this.#wantsHelp(own)) {
      context.standalone = this.getBaseOption("help", true);
      context.actions.push(() => {
        this.showHelp({ long: inner.includes("--help") });
        if (this.shouldExit()) Deno.exit(0);
      });
      return;
    }
    context.unknown = outer;
    super.parseOptions(context, options, { ...settings, args: [] });
    if (isFirstPass) context.unknown = inner;
    else this.#words = [...this.#switchesFor(context.flags), ...inner];
  }

  #switchesFor(values: Readonly<Record<string, unknown>>): string[] {
    const takesText = (flag: string) =>
      this.#place.fields?.some((field) => field.spec.type !== "boolean" && flagsOf(field).includes(flag));
    // Written with a value, a switch cannot take the next word for one.
    return sharedSwitches(values).filter((flag) => !takesText(flag))
      .map((flag) => flag === "--no-input" && this.#own.has(flag) ? flag : `${flag}=true`);
  }

  async #run(): Promise<void> {
    const { root, path } = this.#place;
    const args = [...path, ...this.#words];
    const words = this.getPath().split(" ").slice(0, -path.length || undefined);
    const work = async () => void await run(root, { args, words, prompter: await availablePrompter() });
    if (this.shouldThrowErrors()) return await work();
    // `throw` calls the program's error handler. What it throws on, Cliffy would leave to crash with a stack trace.
    await main(() => work().catch((error) => this.throw(error)), { args });
  }
}
