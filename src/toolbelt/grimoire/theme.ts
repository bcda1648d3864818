// A grimoire file's theme, as that of a toolbelt file.
import { didYouMean } from "../../core/suggest.ts";
import { fromData, type Node } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { createMap, dropUnknownKeys, getText, readKeys } from "./nodes.ts";

const COLORS = ["primary", "success", "error", "warning", "info", "muted", "accent"];

/** The spinners that a file may name. A text has one frame a character. */
const SPINNERS: Readonly<Record<string, string | readonly string[]>> = {
  dots: "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏",
  dots2: "⣾⣽⣻⢿⡿⣟⣯⣷",
  line: "-\\|/",
  arc: "◜◠◝◞◡◟",
  circle: "◒◐◓◑",
  circleHalves: "◐◓◑◒",
  triangle: "◢◣◤◥",
  pipe: "┤┘┴└├┌┬┐",
  arrow: "←↖↑↗→↘↓↙",
  star: "✶✸✹✺✹✷",
  arrow3: ["▸▹▹", "▹▸▹", "▹▹▸"],
  bouncingBar: ["[=  ]", "[ = ]", "[  =]", "[ = ]"],
  bouncingBall: ["(●  )", "( ● )", "(  ●)", "( ● )"],
  simpleDots: [".  ", ".. ", "..."],
  aesthetic: ["▰▱▱", "▰▰▱", "▰▰▰"],
};

function convertSpinner(spinner: Node, warnings: Problem[]): Node | undefined {
  const name = getText(spinner);
  if (name === undefined) return dropUnknownKeys(spinner, ["frames", "interval"], warnings);
  if (Object.hasOwn(SPINNERS, name)) return fromData({ frames: [...SPINNERS[name]] }, spinner.source);

  const hint = didYouMean(name, Object.keys(SPINNERS));
  warnings.push({ at: spinner, message: `unknown spinner "${name}" is ignored`, hint });

  return undefined;
}

function convertIcons(icons: Node, warnings: Problem[]): Node {
  const known = ["pointer", "step", "stepDone", "stepPending"];
  const { pointer, step, stepDone, stepPending } = readKeys(icons, known, warnings);

  return createMap(icons, { pointer, active: step, done: stepDone, pending: stepPending });
}

export function convertTheme(theme: Node, warnings: Problem[]): Node {
  const { preset, tokens, icons, spinner } = readKeys(theme, ["preset", "tokens", "icons", "spinner"], warnings);

  const symbols = icons && convertIcons(icons, warnings);
  const colors = tokens && dropUnknownKeys(tokens, COLORS, warnings);

  return createMap(theme, { preset, colors, symbols, spinner: spinner && convertSpinner(spinner, warnings) });
}
