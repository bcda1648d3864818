folder: files/grimoire
runs:
  - args: ["-f","service.yaml","--help"]
    compare: "words"
    released:
      status: 0
      stdout: |
        Describes a service

        Usage: belt -f service.yaml [options]

        Options:
              --service-name NAME  Name? (required)
              --kind KIND          Kind? (required; one of: web, job)
              --port N             (min 1; default: 8080)
              --schedule SCHEDULE  When? (default: daily)
              --features FEATURES  Features? (any of: logs, auth; repeatable; min 1
                                   item; default: logs)
              --[no-]tls           TLS? (default: true)
              --dark               Theme? (default: false)

        Built-in commands:
          ask   Ask a question, for shell scripts
          show  Show a message or progress, for shell scripts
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
  - args: ["-f","service.yaml","--service-name","my job","--kind","job"]
    writes: ["service.env","marked.txt"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ○  A shell
        ◇  A shell
        ◆  Wrote service.env
      files:
        service.env: |
          SERVICE_NAME='my job'
          KIND=job
          SCHEDULE=daily
        marked.txt: (no such file)
  - args: ["-f","service.yaml","--answers","-"]
    stdin: "{\"service-name\":\"my shop\",\"kind\":\"web\",\"features\":[\"logs\",\"auth\"]}"
    writes: ["service.env","marked.txt"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ○  A shell
        ◇  A shell
        ◆  Wrote service.env
        ○  Mark
        ◇  Mark
      files:
        service.env: |
          SERVICE_NAME='my shop'
          KIND=web
          PORT=8080
          FEATURES=logs,auth
          TLS=true
          DARK=false
        marked.txt: |
          my shop
  - args: ["-f","service.yaml"]
    keys: "api<enter><enter>81<enter><enter><enter>"
    writes: ["service.env","marked.txt"]
    released:
      status: 0
      stdout: ''
      stderr: |
        Next time: belt -f service.yaml --service-name api --kind web --port 81 --features logs --no-dark
      files:
        service.env: |
          SERVICE_NAME=api
          KIND=web
          PORT=81
          FEATURES=logs
          DARK=false
        marked.txt: |
          api
  - args: ["-f","service.yaml","--service-name","x","--kind","web"]
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --service-name: Too short
  - args: ["-f","plain.json","--key","k3y-k3y","--city","oslo"]
    released:
      status: 0
      stdout: |
        {
          "folder": "~/nowhere",
          "city": "oslo"
        }
        Plain folder,key,city
