import type { Answers } from "../../options/settings.ts";
import type { Host } from "../../platform/host.ts";
import type { Prompter } from "../../prompts/prompter.ts";
import type { ResolvedField, ResolvedValues } from "../../resolve/history.ts";
import type { ValueSource } from "../../resolve/sources/mod.ts";
import type { SourceInputs } from "../../resolve/sources/source.ts";
import type { BuiltinValues, Target } from "../builtins/builtin_flag.ts";
import { type CallScope, createCallScope, type RememberedAnswers, type StepCall } from "../calls/call_scope.ts";
import { QuestionQueue } from "../calls/question_queue.ts";
import type { CallSettings, Check, Context } from "../command.ts";
import type { DotenvReading } from "../config/command_dotenv.ts";
import type { SettingsFiles } from "../config/settings_files.ts";
import type { CommandNode, Program } from "../tree.ts";

/** What holds for a whole run, across the commands that it calls. */
export interface RunState extends RunMemory {
  readonly host: Host;
  readonly program: Program;
  /** What the built-in flags said, or the options that have taken their places. */
  readonly builtins: BuiltinValues;
  /** A handler's own `--dry-run` is on. Unlike the built-in one, it prints nothing and the handler is always called. */
  readonly ownDryRun?: boolean;
  readonly files: SettingsFiles;
  /** Set once a command has dotenv files of its own. It holds the program's variables too. */
  readonly dotenv?: DotenvReading;
  /** The commands, by path, inside whose `before` and `after` this part of the run lies. */
  readonly activeHooks?: readonly string[];
  /** The runs, of commands with hooks round them, that cannot end before this part does. See calls/once.ts. */
  readonly enclosingRuns?: readonly string[];
  /** Asks in place of the terminal. */
  readonly prompter?: Prompter;
}

/** What a run keeps track of as it goes. */
interface RunMemory {
  /** The checks that need not run again in this run. */
  readonly finishedChecks: Set<Check>;
  /** Holds the deps that have run. */
  readonly scope: CallScope;
  readonly answers: RememberedAnswers;
  /** Every question after the first step waits here, confirmations included. */
  readonly questions: QuestionQueue;
  /** Deps whose values come from a command or a file wait here to be resolved. */
  readonly fetches: QuestionQueue;
  /** The root node, once a call has needed it. Making it takes time in proportion to its subcommands. */
  readonly tree: { root?: CommandNode };
}

export function createRunMemory(): RunMemory {
  return {
    finishedChecks: new Set(),
    scope: createCallScope(),
    answers: new Map(),
    questions: new QuestionQueue(),
    fetches: new QuestionQueue(),
    tree: {},
  };
}

/** One use of a command within a run: from the arguments, or by a call from another command. */
export interface Invocation {
  readonly node: CommandNode;
  /** What the arguments offer the sources of values. A called command has none. */
  readonly inputs?: Partial<SourceInputs>;
  /** What a caller hands over, strongest first. These come before every other source. */
  readonly callerSources?: readonly ValueSource[];
  /** The values that the caller names, as under `with`. */
  readonly namedValues?: Answers;
  /** The values that its callers have for options which several commands inherit. */
  readonly sharedValues?: readonly ResolvedField[];
  /** The arguments that pass through. */
  readonly rest?: readonly string[];
  /** The context of the command that called this one. */
  readonly caller?: Context;
  /** Stops a called command when its caller wants that. */
  readonly signal?: AbortSignal;
  readonly callSettings?: CallSettings;
  /** Set if the call is made by a step, and not by a handler. */
  readonly step?: StepCall;
  /** Set if the user picked the command from a menu. */
  readonly menu?: OpenMenu;
}

/** A menu that the user may yet go back to. */
export interface OpenMenu {
  /** Leaves its line on the screen for good. */
  close(): Promise<void>;
}

/** For a check that runs before any value is known. */
export function emptyResolution(): ResolvedValues {
  return { values: {}, history: [] };
}

/** An invocation as the effects of a built-in flag see it. */
export function toTarget({ host, program, builtins }: RunState, invocation: Invocation): Target {
  const { node, caller, step, sharedValues } = invocation;
  const callersValues = step?.isDep ? sharedValues : undefined;

  return { host, program, node, builtins, isCalled: caller !== undefined, callersValues };
}
