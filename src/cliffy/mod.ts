/**
 * Toolbelt commands in a Cliffy program: flags first, and a Cliffy prompt for each required value that is missing.
 *
 * @example
 * ```ts no-eval
 * import { Command } from "@cliffy/command";
 * import { command, option } from "@toolbelt/belt";
 * import { toCliffy } from "@toolbelt/cliffy";
 *
 * const deploy = command({
 *   name: "deploy",
 *   options: { target: option.select(["staging", "prod"], { required: true, message: "Deploy where?" }) },
 *   run: ({ target }) => console.log(`Deploying to ${target}`),
 * });
 *
 * await new Command().name("shop").command("deploy", toCliffy(deploy)).parse();
 * ```
 *
 * @module
 */
export { availablePrompter, cliffyPrompter } from "./prompter/prompter.ts";
export { toCliffy } from "./command/to_cliffy.ts";
