runs:
  - args: ["ask","text","Name?"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: "Name?" needs an answer, and nobody can be asked because there is no terminal
        Pass --default.
  - args: ["ask","text","Name?","--default","Ada","--transform","upperCase"]
    released:
      status: 0
      stdout: |
        ADA
  - args: ["ask","confirm","Go?","--default","no"]
    released:
      status: 1
      stdout: ''
  - args: ["ask","confirm","Go?","--yes"]
    released:
      status: 0
      stdout: ''
  - args: ["ask","boolean","Go?"]
    keys: "y<enter>"
    released:
      status: 0
      stdout: |
        true
  - args: ["ask","multiselect","Where?","de","fr","uk","--default","de","--default","uk"]
    released:
      status: 0
      stdout: |
        de
        uk
  - args: ["ask","search","Where?"]
    stdin: "de\nfr\n"
    keys: "f<enter>"
    released:
      status: 0
      stdout: |
        fr
  - args: ["ask","integer","Count?","--min","1","--max","3"]
    keys: "2<enter>"
    released:
      status: 0
      stdout: |
        2
  - args: ["ask","date","When?","--format","eu","--default","04/03/2026"]
    released:
      status: 0
      stdout: |
        2026-03-04
  - args: ["ask","text","Name?"]
    keys: "<escape>"
    released:
      status: 130
      stdout: ''
  - args: ["ask","text","Name?","--timeout","1s"]
    keys: ""
    released:
      status: 124
      stdout: ''
      stderr: |
        error: No answer to "Name?" within 1s
  - args: ["show","error","Broken"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ■  Broken
  - args: ["show","box","Hello","--title","T","--width","12"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ╭─ T ──────╮
        │ Hello    │
        ╰──────────╯
  - args: ["show","note","--title","T"]
    stdin: "piped\n"
    released:
      status: 0
      stdout: ''
      stderr: |
        ◇  T
        │  piped
  - args: ["show","spin","--title","Look","--stdout","--","echo","1.4.0"]
    released:
      status: 0
      stdout: |
        1.4.0
      stderr: |
        ○  Look
        ◇  Look
  - args: ["show","spin","--","sh","-c","exit 3"]
    skipStderr: true
    released:
      status: 3
      stdout: ''
  - args: ["show","progress","--total","2","--title","Shrink"]
    stdin: "a\nb\n"
    released:
      status: 0
      stdout: ''
      stderr: |
        ○  Shrink
        │  100%  2/2
        ◇  Shrink
