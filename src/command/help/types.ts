// The public types with which an author shapes help.

/** One line of a section, such as a flag or a subcommand. */
export interface HelpRow {
  /** What to type. */
  readonly term: string;
  /** What it does. */
  readonly description: string;
  /** Such as `(required; env: APP_PORT)`. */
  readonly details?: string;
}

/** A heading, with what stands under it. */
export interface HelpSection {
  /** Without a colon. */
  readonly title: string;
  /** Shown above the rows. */
  readonly text?: string;
  /** In the order in which they are shown. */
  readonly rows: readonly HelpRow[];
  /** It lists the library's own commands or flags. */
  readonly isBuiltin: boolean;
}

/** A command's help, before any layout. */
export interface Help {
  /** What a user types to run the command, such as `shop db migrate`. */
  readonly name: string;
  /** The program's version. */
  readonly version?: string;
  /** The author's text for the top. */
  readonly before?: string;
  /** The command's whole description. */
  readonly description?: string;
  /** The ways to start it, without the label. */
  readonly usage: readonly string[];
  /** The commands that run before it. */
  readonly deps: readonly string[];
  /** The author's come first, and the built-in ones last. */
  readonly sections: readonly HelpSection[];
  /** Command lines. */
  readonly examples: readonly string[];
  /** The author's text for the end. */
  readonly after?: string;
}

/** A section that an author adds. One with the title of a section that is there already joins it. */
export interface OwnHelpSection {
  /** Without a colon. */
  readonly title: string;
  /** Shown above the rows. */
  readonly text?: string;
  /** Descriptions by term. */
  readonly rows?: Readonly<Record<string, string>>;
}

/** A command's `help` setting. Subcommands inherit only `render`. */
export interface HelpSettings {
  /** Text above all else. */
  readonly before?: string;
  /** Text below all else. */
  readonly after?: string;
  /** Replaces what follows `Usage:`. */
  readonly usage?: string | readonly string[];
  /** Shown after the options. */
  readonly sections?: readonly OwnHelpSection[];
  /** Gives the text to print, in place of `defaultText`. */
  render?(help: Help, defaultText: string): string | Promise<string>;
}
