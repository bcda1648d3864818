/** The end of this file's own URL. It must change if the file moves. */
const OWN_PATH = /\/src\/command\/is_bundled\.[jt]s$/;

/** Whether a bundler has moved this module. In a bundle, `import.meta` is that of the program for every module. */
export function isBundled(): boolean {
  return !OWN_PATH.test(import.meta.url);
}
