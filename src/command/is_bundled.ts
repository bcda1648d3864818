/**
 * Whether a bundler has merged the module at this URL with the rest of the library. In a bundle, `import.meta` is that
 * of the program for every module. The published build keeps its entry modules apart, so it does not count.
 */
export function isBundled(moduleUrl: string): boolean {
  return moduleUrl === import.meta.url;
}
