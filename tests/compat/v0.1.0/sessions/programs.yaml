runs:
  - args: ["--name","Ada","--language","fr","--shout"]
    program: "examples/greet.ts"
    released:
      status: 0
      stdout: |
        BONJOUR, ADA!
  - args: ["--help"]
    program: "examples/greet.ts#greet"
    compare: "words"
    released:
      status: 0
      stdout: |
        Greet someone

        Usage: greet [options]

        Options:
          -n, --name NAME          Who is it for? (required; env: GREET_NAME)
              --language LANGUAGE  In which language? (required; one of: en, de, fr;
                                   env: GREET_LANGUAGE)
              --shout              Use capitals (env: GREET_SHOUT)

        Built-in commands:
          self  Completions, config, saved answers and more

        Built-in flags:
          -h, --help              Show this help
              --version           Show the version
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
          greet --name Ada --language fr --shout
  - args: []
    keys: "Ada<enter><down><enter>"
    program: "examples/greet.ts#greet"
    released:
      status: 0
      stdout: |
        Hallo, Ada!
      stderr: |
        Next time: greet --name Ada --language de
  - args: []
    env: {"GREET_NAME":"Bo","GREET_LANGUAGE":"de"}
    program: "examples/greet.ts#greet"
    released:
      status: 0
      stdout: |
        Hallo, Bo!
  - args: []
    program: "examples/greet.ts#greet"
    released:
      status: 2
      stdout: ''
      stderr: |
        error: 2 required values are missing, and nobody can be asked because there is no terminal:
          --name or GREET_NAME          Who is it for?
          --language or GREET_LANGUAGE  In which language? (en, de, fr)
  - args: []
    keys: "<ctrl+c>"
    program: "examples/greet.ts#greet"
    released:
      status: 130
      stdout: ''
  - args: ["-w","12","--height","2.5","--surface","plaster","--doors","1"]
    program: "examples/paint.ts#paint"
    released:
      status: 0
      stdout: |
        28.2 m² takes 7.1 l: buy 3 × 2.5 l
  - args: ["-w","1","--height","1","--surface","brick","--doors","1"]
    program: "examples/paint.ts#paint"
    released:
      status: 1
      stdout: ''
      stderr: |
        error: The doors and windows leave no wall
        Check the measurements.
  - args: ["-w","0","--height","x"]
    program: "examples/paint.ts#paint"
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --width: 0 is out of range: it must be at least 0.1
        --height: "x" is not a number
        A required value is missing, and nobody can be asked because there is no terminal:
          --surface or PAINT_SURFACE  What is the surface? (painted, plaster, brick)
  - args: ["add"," Buy  milk","-d","2026-03-04"]
    program: "examples/todo.ts"
    released:
      status: 0
      stdout: |
        Added 1: Buy milk
  - args: ["done","1"]
    writes: ["todo.json"]
    program: "examples/todo.ts"
    released:
      status: 0
      stdout: ''
      files:
        todo.json: |
          {
            "format": 1,
            "nextId": 2,
            "items": [
              {
                "id": 1,
                "title": "Buy milk",
                "due": "2026-03-04",
                "done": true
              }
            ]
          }
  - args: ["ls","-a"]
    program: "examples/todo.ts"
    released:
      status: 0
      stdout: |
        1 [x] Buy milk (due 2026-03-04)
  - args: ["--name","shop","--kind","api","--framework","oak","--stores","redis","--connections-redis-password","hunter22"]
    program: "examples/setup.ts"
    writes: ["shop.json"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ◆  Wrote shop.json
      files:
        shop.json: |
          {
            "name": "shop",
            "kind": "api",
            "framework": "oak",
            "stores": [
              "redis"
            ],
            "connections": {
              "redis": {
                "port": 6379,
                "password": "hunter22"
              }
            },
            "license": "MIT"
          }
