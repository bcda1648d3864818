folder: examples
runs:
  - args: ["demo","-F","tar.gz"]
    script: "script/backup.sh"
    released:
      status: 0
      stdout: ''
      stderr: |
        ○  Packing demo
        ◇  Packing demo
        ◆  Wrote ./demo.tar.gz
  - args: ["demo","-F","tar.gz"]
    script: "script/backup.sh"
    released:
      status: 1
      stdout: ''
