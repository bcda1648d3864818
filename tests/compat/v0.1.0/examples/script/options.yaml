name: backup
description: Pack a folder into an archive
options:
  source: {
    type: path,
    positional: true,
    required: true,
    mustExist: true,
    only: folders,
    description: The folder to pack,
  }
  format: { type: select, choices: [tar, tar.gz], short: F, required: true, description: The kind of archive }
  exclude: { type: list, description: Patterns to leave out }
  into: { type: path, mustExist: true, only: folders, description: Where the archive goes if not here }
  force: { type: boolean, description: Replace an archive without asking }
