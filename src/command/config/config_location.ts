// Where a program's config is: the setting that says so, and a place that was found by it.

/** A file that holds config. */
export interface ConfigFile {
  /** Its name or path. */
  readonly file: string;
  /** The part of it that is the config, such as `shop` or `tool.shop`. By default all of it. */
  readonly key?: string;
  /** By default the file's ending decides, or else its first line. */
  readonly format?: "json" | "yaml" | "toml";
}

/** Where a program's config files are. What is left out stays as with `config: true`. */
export interface ConfigSettings {
  /** The project's file: the first of these in the working folder, or else in the nearest parent that has one. */
  readonly files?: readonly (string | ConfigFile)[];
  /** The user's file, from the user's config folder or from `~`. With `false` there is none. */
  readonly user?: string | ConfigFile | false;
  /** The name of an option, such as `config`, whose value is a file that takes the place of the project's. */
  readonly option?: string;
}

/** A config file, which need not exist. */
export interface ConfigLocation extends Pick<ConfigFile, "format"> {
  readonly path: string;
  /** The keys that lead to the config within the file. */
  readonly keys?: readonly string[];
  /** Where the user has named the file, such as `--config`. */
  readonly namedBy?: string;
}

export interface ConfigLocations {
  readonly project?: ConfigLocation;
  readonly user?: ConfigLocation;
}
