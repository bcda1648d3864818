// deno run examples/paint.ts --width 12 --height 2.5
import { command, FailedError, main, option } from "@toolbelt/belt";

const DOOR_AREA = 1.8;
const WINDOW_AREA = 1.5;
const TIN_LITRES = 2.5;

export const paint = command({
  name: "paint",
  version: "1.0.0",
  description: "Work out how much paint a room needs",
  examples: ["paint --width 12 --height 2.5 --surface plaster --doors 1"],
  options: {
    width: option.number({ short: "w", required: true, min: 0.1, message: "Length of all walls, in metres?" }),
    height: option.number({ required: true, min: 0.1, message: "Height, in metres?" }),
    // A choice can stand for any value. The flag names it by its label.
    surface: option.select([
      { label: "painted", value: { metresPerLitre: 12 }, hint: "smooth" },
      { label: "plaster", value: { metresPerLitre: 8 }, hint: "bare" },
      { label: "brick", value: { metresPerLitre: 5 }, hint: "rough" },
    ], { required: true, message: "What is the surface?" }),
    coats: option.integer({ default: 2, min: 1, max: 5, ask: true, message: "How many coats?" }),
    doors: option.integer({ default: 0, min: 0, group: "Openings", description: "Doors to leave out" }),
    windows: option.integer({ default: 0, min: 0, group: "Openings", description: "Windows to leave out" }),
  },
  run({ width, height, surface, coats, doors, windows }) {
    const area = width * height - doors * DOOR_AREA - windows * WINDOW_AREA;
    if (area <= 0) throw new FailedError("The doors and windows leave no wall", { hint: "Check the measurements." });
    // Rounded up to a tenth, once the noise of floating point is gone.
    const litres = Math.ceil(Number((area * coats / surface.metresPerLitre * 10).toFixed(6))) / 10;
    const tins = Math.ceil(litres / TIN_LITRES);
    console.log(`${area.toFixed(1)} m² takes ${litres} l: buy ${tins} × ${TIN_LITRES} l`);
  },
});

if (import.meta.main) await main(paint);
