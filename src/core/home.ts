const HOME_PREFIX = /^~(?=$|[/\\])/;

/** Whether a path is `~` or lies under it. Another user's home, as in `~ada`, does not count. */
export function startsWithHome(path: string): boolean {
  return HOME_PREFIX.test(path);
}

/** Replaces a leading `~` with the home folder. The path stays as it is where that folder is not known. */
export function expandHome(path: string, home: string | undefined): string {
  if (!home || !startsWithHome(path)) return path;

  return home + path.slice(1);
}
