// What loading is asked for, and what it gives.
import type { Command } from "../../command/command.ts";
import type { MapNode, Scalar } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import type { Host } from "../../platform/host.ts";
import type { Asset, TemplateAsset } from "../compile/asset.ts";
import type { CommandData } from "../schema/command_shape.ts";

export interface LoadOptions {
  readonly host?: Host;
  /** Where steps run, if not in the file's folder. */
  readonly folder?: string;
  /** Where the actions of a grimoire file run, if not in the working folder. */
  readonly grimoireFolder?: string;
  /** Gains the mistakes, instead of their being thrown. */
  readonly problems?: Problem[];
  /** The version of belt. A file that it has checked before is not checked again. */
  readonly cacheAs?: string;
  /** A program may make the toolbelt a subcommand, which has aliases and inherits options. */
  readonly mayBeMounted?: boolean;
}

/** One file to load, with the defaults of its options filled in. */
export interface LoadRequest extends LoadOptions {
  readonly host: Host;
  /** In full. */
  readonly path: string;
  readonly folder: string;
  /** The tree of a toolbelt that was given as an object. There is then no file at `path`. */
  readonly document?: MapNode;
}

/** A toolbelt file, loaded. */
export interface Toolbelt {
  readonly root: Command;
  readonly path: string;
  /** The address of its release manifest, and the variable that holds a token for it. */
  readonly release?: { readonly url: string; readonly tokenEnv?: string };
  /** What loads but cannot take effect. `root` carries them too, and prints them when it is run. */
  readonly warnings: readonly Problem[];
  /** What works but is risky, for `self check`. */
  readonly advice?: readonly Problem[];
  /** What the file says, if it is data in the toolbelt format. */
  readonly data?: CommandData;
  /** What the files of its projects say. Incomplete for a toolbelt from the cache. */
  readonly projects?: readonly CommandData[];
  /** The files that were read: itself, and those it includes, mounts or extends. */
  readonly sources: readonly string[];
  /** The files that would have been read if they existed. Not known for a toolbelt from the cache. */
  readonly absent?: readonly string[];
  /** The optional includes that exist. Not known for a toolbelt from the cache. */
  readonly optionalIncludes?: readonly Scalar[];
  /** The files of defaults and choices. Incomplete for a toolbelt from the cache. */
  readonly assets: readonly Asset[];
  /** The template files and folders that steps fill in. Incomplete for a toolbelt from the cache. */
  readonly templateAssets: readonly TemplateAsset[];
}
