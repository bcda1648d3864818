runs:
  - args: ["all","--region","us","--yes","--","extra"]
    program: "api/main.ts"
    writes: ["shop.env","made/a.txt"]
    released:
      status: 0
      stdout: |
        parse {"text":"x","secret":"pw","notes":"n","count":3,"pairs":4,"ratio":0.5,"cache":false,"force":true,"letter":"b","numbers":[1,2],"tags":["a","b"],"file":"a.ts","due":"2026-03-04","size":4,"site":"a.example"}
        validators [["a","UsageError"],["ab","UsageError"],["ab","UsageError"],["a@b.example","UsageError"],["https://a.example","UsageError"],[1.5,"UsageError"],["a","UsageError"],[".","."],["2000-01-01","UsageError"],["2999-01-01","UsageError"],["a@b.example","a"],[1,"UsageError"]]
        transforms ["new  YORK 10"," new  york 10 "," NEW  YORK 10 "," New  York 10 ","new YORK 10","10"]
        specs [ "note", "pause", "select" ] [ "min", "max", "widget" ] {"error":"Odd on 2026-01-15"}
        host { port: 80, zone: "us" }
        written ["up 2.0.0\n","▲  Careful\n"]
        prompter { port: 82, zone: "eu" } told Hello; port: Port []; refused; port: Port []; port: Port []; zone: Zone [Europe,America]
        widget 3
        plain Ada
        context o'clock
        wizard 0 {"name":"shop","port":4,"tls":false,"stores":["db"],"sizes":{"db":{"size":2}},"owner":"ops","loud":"SHOP","more":false} name,port,stores,sizes.db.size,owner,more
        saved [ "first", "0" ]
        screen true
        session { count: 2, word: "pasted" }
        stopped 143 CancelledError  string string
        answers { count: 1, word: "w" }
        context { region: "us" } flag [ "extra" ] false false [] { name: "tour", version: "1.0.0" } 1 {}
        asked true unasked
        inner us 3 [ "inner" ]
        called 3
        Bonjour, Ada
        output 1 [ undefined, 2 ]
        bare
        a
        b
        set
        inner us 2 [ "inner" ]
        finally
        steps us x y
        FailedError 7 Try again true
        UsageError 2 undefined true
        TimeoutError 124 undefined true
        CancelledError 129 undefined true
      stderr: |
        ○  The region is known
        ◇  The region is known
        ┌  Start
        ●  A message
        ◆  A message
        ▲  A message
        ■  A message
        ◇  Title
        │  A note
        ╭─ News ───────────╮
        │      A box       │
        ╰──────────────────╯
        │  one
        │  two
        ○  Spin
        ◇  Spin
        ○  Bar
        │  100%  2 B/2 B
        ◇  Bar
        ○  Skipped
        ○  Skipped (skipped: no need)
        ○  Counted
        ◇  Counted
        ○  By hand
        ◇  Stopped
        ○  Doomed
        ■  Doomed (failed)
        └  End
      files:
        shop.env: |
          X_name=shop
          X_port=4
          X_tls=false
          X_stores=db
          X_sizes='{"db":{"size":2}}'
          X_owner=ops
          X_loud=SHOP
          X_more=false
        made/a.txt: us x y
