// A grimoire file's theme, as that of a toolbelt file.
import { didYouMean } from "../../core/suggest.ts";
import { fromData, type Node } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { knownKeys, mapAt, textOf } from "./nodes.ts";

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

function spinnerOf(spinner: Node, warnings: Problem[]): Node | undefined {
  const name = textOf(spinner);
  if (name === undefined) return mapAt(spinner, knownKeys(spinner, ["frames", "interval"], warnings));
  if (Object.hasOwn(SPINNERS, name)) return fromData({ frames: [...SPINNERS[name]] }, spinner.source);
  const hint = didYouMean(name, Object.keys(SPINNERS));
  warnings.push({ at: spinner, message: `unknown spinner "${name}" is ignored`, hint });
}

export function themeOf(theme: Node, warnings: Problem[]): Node {
  const { preset, tokens, icons, spinner } = knownKeys(theme, ["preset", "tokens", "icons", "spinner"], warnings);
  const marks = knownKeys(icons, ["pointer", "step", "stepDone", "stepPending"], warnings);
  return mapAt(theme, {
    preset,
    colors: tokens && mapAt(tokens, knownKeys(tokens, COLORS, warnings)),
    symbols: icons &&
      mapAt(icons, { pointer: marks.pointer, active: marks.step, done: marks.stepDone, pending: marks.stepPending }),
    spinner: spinner && spinnerOf(spinner, warnings),
  });
}
