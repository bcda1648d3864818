folder: files/steps
runs:
  - args: ["self","check"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ◆  toolbelt.yaml has no mistakes (15 commands)
  - args: ["quoting","it's $(date) *","--tags","a","--tags","b c","--loud"]
    released:
      status: 0
      stdout: |
        [it's $(date) *]
        [a it's $(date) *]
        [b it's $(date) *]
        [a]
        [b c]
        [a, b c]
        []
        [--tags]
        [a]
        [--tags]
        [b c]
        [--loud]
        [a,b c]
        [it's $(date) *]
        [it's $(date) *]
        [a]
        [b c]
        [{{.Names}}]
        [{{end}}]
  - args: ["names"]
    cwd: "sub"
    env: {"OUTER":"x"}
    released:
      status: 0
      stdout: |
        db-test steps 2.10 2026-01-15 $DIR $DIR/sub x
  - args: ["dotenv"]
    released:
      status: 0
      stdout: |
        [1]
        [k$y#1]
        [one
        two "quoted" $kept]
        [1:x]
        [second]
        [fallback]
  - args: ["rest","--","a b","-c"]
    released:
      status: 0
      stdout: |
        [first]
        [a b]
        [-c]
  - args: ["placed","--","a b","c"]
    released:
      status: 0
      stdout: |
        [a b]
        [c]
        [last]
  - args: ["conditions"]
    released:
      status: 0
      stdout: |
        equals
        includes
        greaterThan
        isNotEmpty
        all
  - args: ["conditions","--stage","live","--size","4","--no-tags","--force"]
    released:
      status: 0
      stdout: |
        name
        notEquals
        notIncludes
        lessThan
        isEmpty
        any
        unless
  - args: ["flow"]
    released:
      status: 0
      stdout: |
        de command
        fr command
        line one
        line two
        $DIR/sub
        step
        bash
        right
        migrate test to 7
        finally
      stderr: |
        ○  Left
        ◇  Left
        ◆  Marked
  - args: ["retry"]
    skipStderr: true
    released:
      status: 0
      stdout: |
        try
        try
        try
  - args: ["--stage","live","database","migrate"]
    released:
      status: 0
      stdout: |
        migrate live to 1
  - args: ["fail"]
    skipStderr: true
    released:
      status: 7
      stdout: |
        before
        tidied
  - args: ["script"]
    skipStderr: true
    released:
      status: 1
      stdout: |
        first
  - args: ["slow"]
    skipStderr: true
    released:
      status: 124
      stdout: ''
  - args: ["sure"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: "Really?" needs an answer, and nobody can be asked because there is no terminal
        Pass --yes.
  - args: ["sure"]
    keys: "n<enter>"
    released:
      status: 1
      stdout: ''
      stderr: |
        error: Stopped, because the answer was no
  - args: ["sure","-y"]
    released:
      status: 0
      stdout: |
        done
  - args: ["checked"]
    released:
      status: 1
      stdout: ''
      stderr: |
        ○  The marker exists
        ■  The marker exists (failed)
        error: Check failed: The marker exists
        Make it
        Run with --yes to try the fix: touch marker
  - args: ["self","doctor"]
    released:
      status: 1
      stdout: ''
      stderr: |
        ○  The marker exists
        ■  The marker exists (failed)
        ▲  Make it
        │  Run with --yes to try the fix: touch marker
        error: 1 of 1 checks failed
  - args: ["checked","--yes"]
    released:
      status: 0
      stdout: |
        checked
      stderr: |
        ○  The marker exists
        ■  The marker exists (failed)
        ○  The marker exists
        ◇  The marker exists
  - args: ["files","shop"]
    writes: ["out/shop.txt","out/page.html","out/shop/index.html","out/shop/keep.raw"]
    released:
      status: 0
      stdout: ''
      files:
        out/shop.txt: |
          For shop
        out/page.html: |
          <h1>shop on test</h1>
        out/shop/index.html: |
          <h1>shop on test</h1>
        out/shop/keep.raw: |
          {{name}}
  - args: ["files","../up"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: $DIR/up.txt is outside $DIR/out, so nothing is written
        Give a value without .. or a leading /. To allow any place, the option needs the type path.
