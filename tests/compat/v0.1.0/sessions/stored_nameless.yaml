folder: stored/nameless
runs:
  - args: ["--preset","ada"]
    released:
      status: 0
      stdout: |
        Hello Ada
