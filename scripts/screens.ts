// Remakes the screens in docs/prompts.md and the recording in the README from real runs: deno task screens
import { PICTURE, recordDemo } from "./screens/demo.ts";
import { PAGE, withFreshScreens } from "./screens/page.ts";
import { svgOf } from "./screens/svg.ts";

Deno.writeTextFileSync(PAGE, await withFreshScreens(Deno.readTextFileSync(PAGE)));
Deno.writeTextFileSync(PICTURE, svgOf(await recordDemo()));
