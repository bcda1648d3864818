// Remakes the screens in docs/prompts.md and the picture in the README from real runs: deno task screens
import { demoPicture, PICTURE } from "./screens/demo.ts";
import { PAGE, withFreshScreens } from "./screens/page.ts";

Deno.writeTextFileSync(PAGE, await withFreshScreens(Deno.readTextFileSync(PAGE)));
Deno.writeTextFileSync(PICTURE, await demoPicture());
