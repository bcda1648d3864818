import { type DotenvPlan, planDotenv } from "../../command/config/dotenv_plan.ts";
import { readCallSettings, readDryRun, readExposedDotenv } from "../../command/invocation/call_settings.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import type { Answers } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import type { FileData } from "../schema/file_shape.ts";
import type { TemplateContext } from "../template/context.ts";
import type { Asset, TemplateAsset } from "./asset.ts";
import { CommandIndex } from "./command_index.ts";
import { OptionAnalysis } from "./option_use.ts";
import { fixedDotenv } from "./parts/dotenv.ts";
import { RestRouter } from "./rest.ts";

/** What the loader decides before a file is compiled. */
interface CompileSettings {
  readonly host: Host;
  /** Where steps run. */
  readonly folder: string;
  /** Grimoire's more lenient rules apply. */
  readonly isGrimoire: boolean;
  /** Gains the mistakes, with which the file does not load. */
  readonly problems: Problem[];
}

/** What all the commands of one file share while they are compiled. Its collections fill up on the way. */
export interface Compilation extends CompileSettings {
  /** What loads but cannot take effect. */
  readonly warnings: Problem[];
  /** What works but is risky. Only `self check` shows it. */
  readonly advice: Problem[];

  readonly commands: CommandIndex;
  readonly optionAnalysis: OptionAnalysis;
  readonly restRouter: RestRouter;
  /** The files that options read. */
  readonly assets: Asset[];
  /** The template files and folders that steps fill in. */
  readonly templateAssets: TemplateAsset[];
  /** The options and captures of all commands, which is all that any template could name. */
  readonly templateNames: Set<string>;
  /** Where each option is declared. Its list of rules is the key, because inheriting copies all else of an option. */
  readonly optionLocations: Map<Spec["rules"], SourceLocation>;
  /** The files that are mounted as projects, at any depth. */
  readonly projects: FileData[];

  /** The toolbelt, or the project, whose commands are being compiled. */
  readonly filePath: string;
  /** The template context with no values and no dotenv variables, for what cannot wait for those to be read. */
  readonly baseContext: TemplateContext;
  /** The template context for an option's settings, given the answers before it. */
  contextFor(answers: Answers): Promise<TemplateContext>;
}

/** The variables of the dotenv files, apart from those that the environment overrides. */
async function readDotenv(host: Host, plan: DotenvPlan): Promise<TemplateContext["dotenv"]> {
  const { readDotenvFiles } = await import("../../command/config/dotenv_files.ts");
  const { assignments } = readDotenvFiles(host, plan);

  const effective = [...assignments].filter(([name]) => host.env(name) === undefined);
  return Object.fromEntries(effective.map(([name, { value }]) => [name, value]));
}

/** The part of a compilation in which a mounted project differs from the file above it. */
type FileSettings = Pick<Compilation, "folder" | "filePath" | "baseContext" | "contextFor">;

export function enterFile(file: FileData, host: Host, folder: string): FileSettings {
  const plan = planDotenv(host, { dotenv: fixedDotenv(file.dotenv), folder });

  const baseContext: TemplateContext = {
    host,
    folder,
    program: { name: file.name ?? "belt", version: file.version },
    dotenv: {},
    exportsDotenv: plan.export,
    rest: [],
    values: {},
  };

  // The dotenv files are read once, and only if some option needs a context.
  let dotenv: Promise<TemplateContext["dotenv"]> | undefined;
  async function contextFor(values: Answers): Promise<TemplateContext> {
    const callSettings = readCallSettings(values);
    const context = { ...baseContext, values, callSettings, dryRun: readDryRun(values), hasPathsAsGiven: true };

    const own = readExposedDotenv(values);
    if (own) return { ...context, dotenv: own.dotenv, exportedDotenv: own.exportedDotenv };

    dotenv ??= readDotenv(host, plan);
    return { ...context, dotenv: await dotenv };
  }

  return { folder, filePath: file.node.source.path, baseContext, contextFor };
}

export function startCompilation(file: FileData, settings: CompileSettings): Compilation {
  const commands = new CommandIndex();

  return {
    ...settings,
    warnings: [],
    advice: [],
    commands,
    optionAnalysis: new OptionAnalysis(commands),
    restRouter: new RestRouter(commands),
    assets: [],
    templateAssets: [],
    templateNames: new Set(),
    optionLocations: new Map(),
    projects: [],
    ...enterFile(file, settings.host, settings.folder),
  };
}
