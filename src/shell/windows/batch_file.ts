// cmd takes only one line as an argument, so a script of several becomes a batch file.

const NOT_ASCII = /[\x80-\uffff]+/g;

/** The text of a batch file for a script, and the variables that it needs. */
export function toBatchFile(script: string): { text: string; env: Record<string, string> } {
  const env: Record<string, string> = {};
  let count = 0;

  // A batch file is read in the console's code page, but variables are Unicode.
  const ascii = script.replace(NOT_ASCII, (text) => {
    count += 1;
    env[`BELT_TEXT_${count}`] = text;

    return `%BELT_TEXT_${count}%`;
  });

  const lines = ["@echo off", ...ascii.split(/\r?\n/), "exit /b %errorlevel%", ""];
  return { text: lines.join("\r\n"), env };
}
