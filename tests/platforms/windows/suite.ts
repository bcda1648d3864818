// The Windows builds of Deno and Node, under Wine, running the built package. docs/platforms.md says what that shows.
import "./prompts.ts";
import "./programs.ts";
import "./quoting.ts";
import "./stopping.ts";
import "./features.ts";
