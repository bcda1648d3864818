// A default or choices that come from a command or a file. Nothing runs or is read until the value is needed.
import type { Answers } from "../../../options/settings.ts";
import type { OptionType, Spec } from "../../../options/spec.ts";
import { isPlural, isSecret } from "../../../options/types/mod.ts";
import type { FetchedData } from "../../schema/option_shape.ts";
import { compileRunnable } from "../../template/runnable/compile.ts";
import type { Runnable } from "../../template/runnable/runnable.ts";
import { type Asset, compileAsset } from "../asset.ts";
import type { FetchFormat } from "./fetch_values.ts";
import type { OptionCompilation } from "./settings.ts";

export interface FetchedSetting {
  fetch(answers: Answers): Promise<unknown>;
  /** The command as it is written. Undefined for a file, which a dry run may read. */
  readonly command?: string;
}

/** Where a default or some choices come from, as far as a dry run cares. */
interface SettingOrigin extends Pick<FetchedSetting, "command"> {
  readonly mayBeUnknown?: boolean;
}

function compileOrigin(data: FetchedData, compilation: OptionCompilation): Runnable | Asset | undefined {
  const { scope, environment } = compilation;
  if (Boolean(data.run) === Boolean(data.file)) {
    scope.problems.push({ at: data.node, message: "expected either run or file" });
  }

  if (data.run) return compileRunnable(data.run, scope, environment);
  if (!data.file) return undefined;

  const asset = compileAsset(data.file, scope);
  compilation.assets.push(asset);
  return asset;
}

export function compileFetched(data: FetchedData, format: FetchFormat, compilation: OptionCompilation): FetchedSetting {
  const { scope, environment } = compilation;
  const origin = compileOrigin(data, compilation);
  const labelDelimiter = "labelDelimiter" in data ? data.labelDelimiter : undefined;
  const earlierFields = [...scope.names.values()].filter((field) => field !== undefined);

  async function fetch(answers: Answers): Promise<unknown> {
    const { fetchValue } = await import("./fetch_values.ts");
    const context = await compilation.contextFor(answers);

    // A file with no origin has a mistake, so it never gets as far as this.
    return await fetchValue({ origin: origin!, format, environment, earlierFields, labelDelimiter }, context);
  }

  const isCommand = origin !== undefined && "written" in origin;
  return { fetch, command: isCommand ? origin.written : undefined };
}

/** The type that takes any value in place of the option's own, and still hides a secret. */
function uncheckedType(spec: Spec): OptionType {
  if (isPlural(spec)) return "list";

  return isSecret(spec) ? "secret" : "text";
}

function dryRunDefault(spec: Spec, command: string | undefined): Spec["default"] {
  if (command === undefined) return spec.default;

  const shown = `$(${command})`;
  return isPlural(spec) ? [shown] : shown;
}

/** A dry run executes nothing, so it takes any value for a command's choices, and shows its default as `$(command)`. */
export function dryRunStandIn(spec: Spec, choices: SettingOrigin, defaultValue: SettingOrigin): Spec["inDryRun"] {
  const isKnown = ({ command, mayBeUnknown }: SettingOrigin) => command === undefined && !mayBeUnknown;
  if (isKnown(choices) && isKnown(defaultValue)) return undefined;

  const unchecked: Spec = {
    ...spec,
    type: uncheckedType(spec),
    default: dryRunDefault(spec, defaultValue.command),
    rules: [],
    choices: undefined,
    widget: undefined,
    min: undefined,
    max: undefined,
    pattern: undefined,
  };

  return (isGiven) => {
    const canValidate = isGiven && isKnown(choices);
    return canValidate ? { ...spec, default: undefined } : unchecked;
  };
}
