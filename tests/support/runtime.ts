// Which runtime the programs of tests/e2e run on. `deno task test:runtimes` sets the variables; without them it is Deno.

export type RuntimeName = "deno" | "node" | "bun";

export const RUNTIME = (Deno.env.get("TEST_RUNTIME") ?? "deno") as RuntimeName;
export const RUNTIME_PATH = Deno.env.get("TEST_RUNTIME_PATH") ?? Deno.execPath();

/** Under Node and Bun: a folder outside the checkout, with the package installed and the fixtures as JavaScript. */
export const PROJECT = Deno.env.get("TEST_PROJECT");

/** The reason to skip a test of Deno's permissions. */
export const LACKS_PERMISSIONS = RUNTIME !== "deno" && "only Deno has permissions";

/** The reason to skip a test in which a program with no permissions signals itself. */
export const ASKS_TO_SIGNAL = Deno.env.get("TEST_RUNTIME") === "deno" && "an older Deno asks for --allow-run first";
