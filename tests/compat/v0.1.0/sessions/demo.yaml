folder: examples/demo
runs:
  - args: ["--help"]
    compare: "words"
    released:
      status: 0
      stdout: |
        A small toolbelt to try. Leave out a required flag and you are asked for it.

        Usage: belt <command> [options]

        Commands:
          greet    Greet someone
          largest  List the largest things in a folder
          backup   Pack a folder into a dated archive, and verify it

        Built-in commands:
          ask   Ask a question, for shell scripts
          show  Show a message or progress, for shell scripts
          self  Completions, config, saved answers and more

        Built-in flags:
          -h, --help      Show this help
              --version   Show the version
          -y, --yes       Take defaults and pass confirmations
              --no-input  Never ask
              --dry-run   Show what would run, and where each value came from
              --verbose   Show all output
  - args: ["greet","--help"]
    compare: "words"
    released:
      status: 0
      stdout: |
        Greet someone

        Usage: belt greet [options] [-- args...]

        Options:
          -n, --name NAME          Who is it for? (required; env: DEMO_NAME)
              --language LANGUAGE  In which language? (required; one of: en, de, fr;
                                   env: DEMO_LANGUAGE)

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
  - args: ["--version"]
    released:
      status: 0
      stdout: |
        demo 1.0.0
  - args: ["self","check"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ◆  toolbelt.yaml has no mistakes (3 commands)
  - args: ["greet","-n","O'Neil","--language","fr"]
    released:
      status: 0
      stdout: |
        Bonjour, O'Neil
  - args: ["greet"]
    keys: "Ada<enter><down><enter>"
    released:
      status: 0
      stdout: |
        Hallo, Ada
      stderr: |
        Next time: belt greet --name Ada --language de
  - args: []
    keys: "greet<enter>Ada<enter><enter>"
    released:
      status: 0
      stdout: |
        Hello, Ada
      stderr: |
        Next time: belt greet --name Ada --language en
  - args: ["greet"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: 2 required values are missing, and nobody can be asked because there is no terminal:
          --name or DEMO_NAME          Who is it for?
          --language or DEMO_LANGUAGE  In which language? (en, de, fr)
  - args: ["gret"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: Unknown command "gret"
        Did you mean "greet"?
  - args: ["greet","-n","a","--language","xx"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --language: "xx" is not one of en, de, fr
  - args: ["largest","-c","1","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of largest; nothing is executed.
          folder = $DIR  (from the default)
          count = 1  (from --count)
        $ du -sk -- * | sort -rn | head -n 1
          (in $DIR)
  - args: ["backup","--folder",".","--into",".","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of backup; nothing is executed.
          folder = .  (from --folder)
          into = .  (from --into)
          skip = .git  (from the default)
        Would check: tar is installed
        ask: Replace ./backup-2026-01-15.tar.gz?
          (unless `test ! -e ./backup-2026-01-15.tar.gz` succeeds)
        # Pack the folder
        $ tar -czf ./backup-2026-01-15.tar.gz --exclude .git -C . .
        # Verify the archive
        $ gzip -t ./backup-2026-01-15.tar.gz
        print ./backup-2026-01-15.tar.gz
  - args: ["self","complete","--","gr"]
    compare: "lines"
    released:
      status: 0
      stdout: "words\ngreet\tGreet someone\n"
  - args: ["self","complete","--","greet","--language",""]
    compare: "lines"
    released:
      status: 0
      stdout: "words\nen\tEnglish\nde\tGerman\nfr\tFrench\n"
  - args: ["self","describe"]
    compare: "json"
    released:
      status: 0
      stdout: |
        {
          "format": 1,
          "name": "demo",
          "version": "1.0.0",
          "commands": [
            {
              "path": [],
              "description": "A small toolbelt to try. Leave out a required flag and you are asked for it.",
              "aliases": [],
              "hidden": false,
              "options": []
            },
            {
              "path": [
                "greet"
              ],
              "description": "Greet someone",
              "aliases": [],
              "hidden": false,
              "options": [
                {
                  "name": "name",
                  "type": "text",
                  "flag": "--name",
                  "short": "n",
                  "env": "DEMO_NAME",
                  "description": "Who is it for?",
                  "required": true,
                  "positional": false,
                  "conditional": false,
                  "hidden": false
                },
                {
                  "name": "language",
                  "type": "select",
                  "flag": "--language",
                  "env": "DEMO_LANGUAGE",
                  "description": "In which language?",
                  "required": true,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "choices": [
                    {
                      "value": "en",
                      "label": "English"
                    },
                    {
                      "value": "de",
                      "label": "German"
                    },
                    {
                      "value": "fr",
                      "label": "French"
                    }
                  ]
                }
              ]
            },
            {
              "path": [
                "largest"
              ],
              "description": "List the largest things in a folder",
              "aliases": [],
              "hidden": false,
              "options": [
                {
                  "name": "folder",
                  "type": "path",
                  "flag": "--folder",
                  "env": "DEMO_FOLDER",
                  "required": false,
                  "positional": true,
                  "conditional": false,
                  "hidden": false
                },
                {
                  "name": "count",
                  "type": "integer",
                  "flag": "--count",
                  "short": "c",
                  "env": "DEMO_COUNT",
                  "description": "How many to list",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": 5,
                  "min": 1
                }
              ]
            },
            {
              "path": [
                "backup"
              ],
              "description": "Pack a folder into a dated archive, and verify it",
              "aliases": [],
              "hidden": false,
              "options": [
                {
                  "name": "folder",
                  "type": "path",
                  "flag": "--folder",
                  "env": "DEMO_FOLDER",
                  "description": "Back up which folder?",
                  "required": true,
                  "positional": false,
                  "conditional": false,
                  "hidden": false
                },
                {
                  "name": "into",
                  "type": "path",
                  "flag": "--into",
                  "env": "DEMO_INTO",
                  "description": "Put the archive where?",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": "/tmp"
                },
                {
                  "name": "skip",
                  "type": "multiselect",
                  "flag": "--exclude",
                  "env": "DEMO_SKIP",
                  "description": "Leave out what?",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": [
                    ".git"
                  ],
                  "choices": [
                    {
                      "value": ".git",
                      "label": ".git"
                    },
                    {
                      "value": "node_modules",
                      "label": "node_modules"
                    },
                    {
                      "value": "dist",
                      "label": "dist"
                    }
                  ]
                }
              ]
            }
          ]
        }
