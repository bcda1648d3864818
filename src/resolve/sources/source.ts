// What each file in this folder implements. The table of them all is in mod.ts.
import type { MapNode } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import type { Answers, Awaitable } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";

/** A value as a source holds it, before it is validated. */
export interface FoundValue {
  readonly raw: unknown;
  /** Names the value at the start of an error: `--port`, `APP_PORT`, `config.yaml:3:7: port`. */
  readonly from: string;
  /** Names the source beside the option's own name, where `from` would say that name twice: `config.yaml:3:7`. */
  readonly shortFrom?: string;
  /** The name of the YAML, JSON or TOML file that holds it. */
  readonly fileName?: string;
}

/** Finds the value that one set of flags, variables or keys has for a field. */
export type Lookup = (field: Field) => FoundValue | undefined;

/** Answers that were saved under a name. */
export interface SavedPreset {
  readonly name: string;
  readonly answers: Answers;
}

/** The file that a first-run wizard wrote when it ran before. */
export type FirstRunFile =
  | { readonly kind: "map"; readonly map: MapNode }
  | {
    readonly kind: "dotenv";
    readonly assignments: ReadonlyMap<string, Assignment>;
    readonly variableFor: (field: Field) => string;
  };

/** What a run offers its sources. A source whose input is left out has no values. */
export interface SourceInputs {
  readonly host: Host;
  /** The fields of the command or wizard. */
  readonly fields: readonly Field[];
  /** What the names of the program's variables start with. */
  readonly envPrefix?: string;
  /** The names that lead to the command. */
  readonly commandPath?: readonly string[];
  /** The names of the subcommands at each level of that path, from the top. Each may have a section in a config file. */
  readonly sectionNames?: readonly (readonly string[])[];
  /** What the command line holds. Its keys are the very objects in `fields`. */
  readonly flags?: ReadonlyMap<Field, FoundValue>;
  /** The file that `--answers` names. */
  readonly answersFile?: MapNode;
  /** The `answers` that code passes to `wizard()`. */
  readonly answers?: Answers;
  readonly preset?: SavedPreset;
  readonly dotenv?: ReadonlyMap<string, Assignment>;
  /** The lines of a dotenv file that gave no value. */
  readonly skippedDotenv?: readonly SkippedLine[];
  /** The config files, strongest first. */
  readonly configs?: readonly MapNode[];
  readonly firstRunFile?: FirstRunFile;
}

/** One kind of place that values come from. */
export interface Source {
  /** Gives this source's look-ups for a run, strongest first. */
  open(inputs: SourceInputs): Awaitable<readonly Lookup[]>;
  /** Where its relative paths start: in the folder that the user is in, or in the toolbelt's folder. */
  readonly pathsStartAt: "cwd" | "project";
  /** Its values are supplied ahead of the run. A default and the answer to a question are not. */
  readonly isSupplied: boolean;
  /** Its values will not be there by themselves in the next run, so the "Next time" line spells them out. */
  readonly needsRepeating: boolean;
  /** Its values are variables, which a CI system sets to empty text when it has no value for them. */
  readonly isVariable: boolean;
  /** A bad value stops the run before the first question, even if the answers might have skipped its option. */
  readonly failsEarly: boolean;
}
