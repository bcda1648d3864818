folder: files/code
runs:
  - args: ["release","--tag","v1"]
    released:
      status: 0
      stdout: |
        v1 is commit-of-v1
  - args: ["release","--tag","v1","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of release; nothing is executed.
          tag = v1  (from --tag)
        $ echo commit-of-v1
          (captured as commit)
        Dry run of announce; nothing is executed.
          text = v1 is <commit>  (from the caller)
