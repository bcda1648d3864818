folder: files/options
runs:
  - args: ["types","--help"]
    compare: "words"
    released:
      status: 0
      stdout: |
        Prints its values

        Usage: belt types [options] [words...]

        Arguments:
          [words...]  (env: MY_WORDS)

        Options:
          -t, --text TEXT       (1 to 9 characters; default: 007; env: MY_TEXT)
              --token TOKEN     (env: API_TOKEN)
          -c, --count N         (-9 to 1000; env: MY_COUNT)
              --ratio N         (env: MY_RATIO)
          -f, --force           (env: MY_FORCE)
              --[no-]color      (default: true; env: MY_COLOR)
              --size SIZE       (one of: s; env: MY_SIZE)
              --parts PARTS     (any of: a, b; repeatable; default: a; env: MY_PARTS)
              --tags TAGS       (repeatable; env: MY_TAGS)
              --file PATH       (env: MY_FILE)
              --due MM/DD/YYYY  (env: MY_DUE)
              --notes NOTES     (env: MY_NOTES)

        Contact:
              --email EMAIL  (env: MY_EMAIL)

        Built-in flags:
          -h, --help              Show this help
          -y, --yes               Take defaults and pass confirmations
              --no-input          Never ask
              --interactive       Ask for everything that no flag gives
              --answers FILE      Read values from JSON, YAML or TOML; - is stdin
              --preset NAME       Use saved values
              --save-preset NAME  Save the values of this run
              --print FORMAT      Print the values and stop (one of: json, yaml, env,
                                  sh)
              --dry-run           Show what would run, and where each value came from
              --verbose           Show all output

        Examples:
          belt types a b
  - args: ["types"]
    released:
      status: 0
      stdout: |
        {
          "text": "007",
          "force": false,
          "color": true,
          "parts": [
            "a"
          ]
        }
  - args: ["types","a","b","-t","x","-fc-4","--ratio=-0.5","--no-color","--size","s","--parts","a,b","--tags","x:y","--file","a.txt","--due","03/04/2026","--notes","n","--email","a@B.example"]
    env: {"API_TOKEN":"hunter22"}
    released:
      status: 0
      stdout: |
        {
          "words": [
            "a",
            "b"
          ],
          "text": "x",
          "count": -4,
          "ratio": -0.5,
          "force": true,
          "color": false,
          "size": "s",
          "parts": [
            "a",
            "b"
          ],
          "tags": [
            "x",
            "y"
          ],
          "file": "a.txt",
          "due": "2026-03-04",
          "notes": "n",
          "email": "a@b.example"
        }
  - args: ["types","a","b c","-c","1e3","--token","it's","--print","json"]
    released:
      status: 0
      stdout: |
        {
          "words": [
            "a",
            "b c"
          ],
          "text": "007",
          "token": "it's",
          "count": 1000,
          "force": false,
          "color": true,
          "parts": [
            "a"
          ]
        }
  - args: ["types","a","b c","-c","1e3","--token","it's","--print","yaml"]
    released:
      status: 0
      stdout: |
        words:
          - a
          - b c
        text: '007'
        token: it's
        count: 1000
        force: false
        color: true
        parts:
          - a
  - args: ["types","a","b c","-c","1e3","--token","it's","--print","env"]
    released:
      status: 0
      stdout: |
        WORDS='a,b c'
        TEXT=007
        TOKEN="it's"
        COUNT=1000
        FORCE=false
        COLOR=true
        PARTS=a
  - args: ["types","a","b c","-c","1e3","--token","it's","--print","sh"]
    released:
      status: 0
      stdout: |
        belt_command=types
        words='a
        b c'
        text=007
        token='it'\''s'
        count=1000
        force=false
        color=true
        parts=a
        ratio=''
        size=''
        tags=''
        file=''
        due=''
        notes=''
        oldName=''
        email=''
  - args: ["types","--answers","answers.toml"]
    released:
      status: 0
      stdout: |
        {
          "text": "2.10",
          "count": 3,
          "force": false,
          "color": true,
          "parts": [
            "a",
            "b"
          ]
        }
  - args: ["types","--answers","-"]
    stdin: "{\"force\": true}"
    env: {"MY_TAGS":"[\"a,b\"]","MY_COLOR":"off"}
    released:
      status: 0
      stdout: |
        {
          "text": "007",
          "force": true,
          "color": false,
          "parts": [
            "a"
          ],
          "tags": [
            "a,b"
          ]
        }
  - args: ["types","--old-name","x"]
    released:
      status: 0
      stdout: |
        {
          "text": "007",
          "force": false,
          "color": true,
          "parts": [
            "a"
          ],
          "oldName": "x"
        }
      stderr: |
        warning: --old-name is deprecated: Use --text
  - args: ["types","--size","l"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --size: "l" is not available: sold out
  - args: ["types","-c","1.5"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --count: "1.5" is not a whole number
  - args: ["types","--txet","a"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: Unknown flag --txet
        Did you mean "--text"?
  - args: ["related","--json","--plain"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --json cannot be used with --plain
        Give only one of them.
  - args: ["related","--user","a"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: A required value is missing, and nobody can be asked because there is no terminal:
          --password or MY_PASSWORD
  - args: ["computed"]
    released:
      status: 0
      stdout: |
        {
          "place": "fr",
          "copy": "fr-copy"
        }
  - args: ["computed","--place","uk"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --place: "uk" is not one of de, fr
  - args: ["wizard","--kind","web","--stores","db","--config-db-port","1"]
    writes: ["web.yaml"]
    released:
      status: 0
      stdout: ''
      files:
        web.yaml: |
          kind: web
          stores:
            - db
          config:
            db:
              port: 1
          binary: none
  - args: ["wizard"]
    keys: "<enter><escape><down><enter>tool<enter>"
    writes: ["cli.yaml"]
    released:
      status: 0
      stdout: ''
      stderr: |
        Next time: belt wizard --kind cli --binary tool
      files:
        cli.yaml: |
          kind: cli
          binary: tool
  - args: ["first","--user","ada"]
    writes: ["me.json"]
    released:
      status: 0
      stdout: |
        Hello, ada
      files:
        me.json: |
          {
            "user": "ada"
          }
  - args: ["first"]
    released:
      status: 0
      stdout: |
        Hello, ada
