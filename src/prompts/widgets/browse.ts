import { startsWithHome } from "../../core/home.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename, isAbsolute } from "../../files/paths.ts";
import type { Item } from "../../options/choices.ts";
import type { Key } from "../../terminal/input/key.ts";
import { LineEditor } from "../../terminal/line_editor.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { DrivenWidget, KeyHint } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { ChoiceList, moveHint } from "./parts/choice_list.ts";
import { type FolderListing, matchNames, type PathItem, readListing, toPathItem } from "./parts/folder_listing.ts";
import { asPrefix, parentOf, splitPath, toFullPath, type TypedPath } from "./parts/path_text.ts";
import { radioMark } from "./parts/row_view.ts";
import { singlePickRows } from "./parts/rows.ts";
import { joinPastedLines, renderInput } from "./parts/text_input.ts";

const MAX_PATH_ROWS = 3;

/** A path on a line, above what its folder holds. The arrows go in and out of folders, and a typed name narrows. */
export class BrowseWidget implements DrivenWidget {
  readonly #question: Question;
  readonly #tools: WidgetTools;
  readonly #editor = new LineEditor();
  readonly #list: ChoiceList;
  /** The path that the prompt starts on. It is listed even if it is hidden or does not exist. */
  readonly #startPath: TypedPath | undefined;
  #listing: FolderListing | undefined;
  /** The text that the list is for. It lags behind the editor until the list is needed. */
  #listedText: string | undefined;

  constructor(question: Question, tools: WidgetTools) {
    const { spec, initial, fallback } = question;
    this.#question = question;
    this.#tools = tools;
    this.#list = new ChoiceList(spec, { rows: [] });

    const start = String(initial ?? fallback ?? "").replace(/(?<=.)\/+$/, "");
    this.#startPath = start === "" ? undefined : splitPath(start === "~" ? "~/" : start, tools.host);
    this.#open(this.#startPath?.folder ?? asPrefix(spec.root ?? "."), this.#startPath?.name);
  }

  key(key: Key): boolean {
    const isWholePath = key.name === "paste" && (isAbsolute(key.text) || startsWithHome(key.text));
    if (isWholePath) this.#editor.text = "";

    const isBrowsing = this.#editor.atEnd;
    if (key.name === "left" && isBrowsing && this.#typed.name === "") return this.#openParent();
    if (key.name === "right" && isBrowsing) return this.#openHighlighted();
    if (key.name === "tab") return this.#complete();
    if (key.name === "enter") return this.#enterOpensFolder && this.#openHighlighted();
    if (this.#editor.key(joinPastedLines(key))) return true;

    this.#updateList();
    return this.#list.key(key, { allKeys: false });
  }

  view(area: Area): string[] {
    this.#updateList();

    const { marker, placeholder = "./" } = this.#question.spec;
    const pathRows = Math.max(1, Math.min(MAX_PATH_ROWS, Math.floor(area.rows / 2)));
    const input = renderInput(this.#editor, { ...area, rows: pathRows }, { marker, placeholder });
    const entries = this.#renderEntries({ ...area, rows: Math.max(1, area.rows - input.length) });

    return [...input, ...entries].slice(-area.rows);
  }

  hints(): KeyHint[] {
    const { theme } = this.#tools;
    const hints = [moveHint(theme), { keys: theme.symbols.leftRight, action: phrase("hintFolders") }];

    return this.#enterOpensFolder ? [...hints, { keys: "enter", action: phrase("hintOpen"), takes: "enter" }] : hints;
  }

  /** With no entry to highlight, the answer is the path as it was typed, such as that of a new file. */
  value(): unknown {
    const row = this.#highlighted;

    return row ? row.value : this.#editor.text || undefined;
  }

  get #typed(): TypedPath {
    return splitPath(this.#editor.text, this.#tools.host);
  }

  get #highlighted(): Item | undefined {
    this.#updateList();
    return this.#list.current;
  }

  /** Enter picks a folder where only folders count, and where it is the answer that the prompt started on. */
  get #enterOpensFolder(): boolean {
    const row = this.#highlighted;
    if (!isPathItem(row) || !row.isFolder) return false;

    const { only } = this.#question.spec;
    if (only) return only === "files";

    return !this.#isStartPath(row);
  }

  #isStartPath({ value }: PathItem): boolean {
    return this.#startPath !== undefined && value === this.#startPath.folder + this.#startPath.name;
  }

  #open(folder: string, highlightedName?: string): void {
    this.#editor.text = folder;
    this.#showEntries(highlightedName);
  }

  #openParent(): true {
    const { host } = this.#tools;
    const { folder } = this.#typed;
    const parent = parentOf(folder, host);
    if (parent !== folder) this.#open(parent, basename(toFullPath(folder, host)));

    return true;
  }

  #openHighlighted(): true {
    const row = this.#highlighted;
    if (isPathItem(row) && row.isFolder) this.#open(asPrefix(row.value));

    return true;
  }

  #complete(): true {
    const row = this.#highlighted;
    if (!isPathItem(row) || row.isFolder) return this.#openHighlighted();

    this.#editor.text = row.value;
    return true;
  }

  #updateList(): void {
    if (this.#editor.text !== this.#listedText) this.#showEntries();
  }

  /** Lists what fits the typed path. The entry of `highlightedName` is there even if it is hidden. */
  #showEntries(highlightedName?: string): void {
    const { spec } = this.#question;
    const { folder, name } = this.#typed;
    this.#listedText = this.#editor.text;
    if (this.#listing?.folder !== folder) this.#listing = this.#readFolder(folder);

    const showsHidden = spec.showHidden || name.startsWith(".");
    const items = this.#listing.items.filter((item) => {
      return showsHidden || !item.name.startsWith(".") || item.name === highlightedName;
    });
    if (name !== "") return this.#list.setContent({ rows: namesFolderItself(name) ? [] : matchNames(items, name) });

    const picksFolders = spec.only !== "files" && !this.#listing.error;
    const thisFolder: Item[] = picksFolders ? [{ value: folder.replace(/(?<=[^:])\/$/, "") || ".", label: "./" }] : [];
    const { rows } = singlePickRows(this.#question, [...thisFolder, ...items]);

    const startsOnThisFolder = highlightedName === "" || highlightedName === ".";
    const start = items.find((item) => item.name === highlightedName) ?? items[0];
    this.#list.setContent({ rows, start: startsOnThisFolder ? thisFolder[0] : start });
  }

  #readFolder(folder: string): FolderListing {
    const { host } = this.#tools;
    const listing = readListing(folder, this.#question.spec, host);

    const name = this.#startPath?.folder === folder ? this.#startPath.name : "";
    if (name === "" || name === "." || listing.items.some((item) => item.name === name)) return listing;

    const isFolder = pathKind(host, toFullPath(folder + name, host)) === "folder";
    return { ...listing, items: [toPathItem(folder, name, isFolder), ...listing.items] };
  }

  #renderEntries(area: Area): string[] {
    const { theme } = area;
    if (this.#highlighted) return this.#list.view(area, { mark: (_row, isCurrent) => radioMark(isCurrent, theme) });

    const error = this.#listing?.error;
    return [error ? theme.error(sanitizeLine(error)) : theme.muted(phrase("noMatches"))];
  }
}

function isPathItem(row: Item | undefined): row is PathItem {
  return row !== undefined && "isFolder" in row;
}

/** These are paths of their own, and not parts of a name to look for. */
function namesFolderItself(name: string): boolean {
  return name === ".." || name === "~";
}
