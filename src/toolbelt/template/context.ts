// What templates are filled from, and the errors for a value that is not there.
import { ownProperty } from "../../resolve/sources/code.ts";
import type { Context } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import type { Answers } from "../../options/settings.ts";

/** What templates are filled from. */
export interface TemplateContext extends
  Pick<
    Context,
    "host" | "folder" | "program" | "dotenv" | "exportsDotenv" | "exportedDotenv" | "rest" | "callSettings"
  > {
  /** Options and captured output. */
  readonly values: Answers;
  /** The current item of each loop. */
  readonly items?: Answers;
  /** No variable's command runs, and a stand-in takes the place of its output. */
  readonly dryRun?: boolean;
  /** For a look ahead of the steps: takes what is computed meanwhile, so that the steps compute it when they need it. */
  readonly previewResults?: Map<string, unknown>;
  /** The paths among the values are as the user gave them, so they start from the working folder. */
  readonly hasPathsAsGiven?: boolean;
  /** For text that is only shown: `{{env.X}}` and a computed variable give their names in place of their values. */
  readonly hidesVariables?: boolean;
}

/** Thrown for a placeholder that must not be empty, since an empty path or host name is rarely what was meant. */
export class UnsetValue extends UsageError {}

/** Thrown for a capture whose step did not run: `rm -r {{folder}}/*` must not go ahead then. */
export class UnsetCapture extends UsageError {
  /** The values that lack the capture. They may hold secrets, so this is not a property that is printed. */
  readonly #values: Answers;

  constructor(name: string, values: Answers) {
    super(`{{${name}}} has no value, because the step that captures it did not run`, {
      hint: `Give this step "when: ${name}", or write {{${name} | optional}}.`,
    });
    this.#values = values;
  }

  /** Whether these are the values that lack the capture, and not those of another command. */
  isOf(values: Answers): boolean {
    return values === this.#values;
  }
}

/** What is shown in place of a value. */
export function standInFor(name: string): string {
  return `<${name}>`;
}

/** The value of a loop item, an option or a capture. A dotted name may also lead into nested values. */
export function lookUpValue({ values, items }: Pick<TemplateContext, "values" | "items">, name: string): unknown {
  const direct = ownProperty(items, name) ?? ownProperty(values, name);

  return direct ?? name.split(".").reduce(ownProperty, values);
}
