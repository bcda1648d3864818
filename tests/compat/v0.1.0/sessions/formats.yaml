folder: files/formats
runs:
  - args: ["-f","a.jsonc"]
    released:
      status: 0
      stdout: |
        json 2.10
  - args: ["-f","a.toml"]
    released:
      status: 0
      stdout: |
        toml 2025-03-01 3
  - args: ["-f","a.yml"]
    released:
      status: 0
      stdout: |
        yaml no
  - args: ["-f","a.js"]
    released:
      status: 0
      stdout: |
        js
  - args: ["-f","mistake.yaml","a"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: mistake.yaml:2:8: unknown key "rnu"
          2 |   a: { rnu: echo }
            |        ^
          Did you mean "run"?
