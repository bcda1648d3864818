#!/usr/bin/env node
// The npm package's `belt` command. Unlike cli.ts it always starts, since Node 20 has no `import.meta.main`.
import { startBelt } from "./belt.ts";

await startBelt();
