x-checks:
  - &docker
    title: Docker is running
    run: docker info
    hint: Start Docker and try again
  - &vpn
    title: The VPN is connected
    run: nc -z -w 3 {{vars.bastion}} 22
    fix: wg-quick up shop
    hint: Connect to the VPN and try again

x-service: &service
  choices: [app, worker, search, db, cache, mail]
  positional: true
  description: The service

commands:
  up:
    description: Start the stack for one country
    group: Stack
    options:
      seed: { type: boolean, description: Load sample data too }
      build: { type: boolean, description: Build the images first }
    checks: [*docker, *vpn]
    steps:
      - title: Fetch the database
        unless: find {{vars.dump}} -mtime -7 | grep -q .
        run: mkdir -p .cache && rsync --partial {{vars.bastion}}:dumps/{{country}}.dump {{vars.dump}}
        retry: { times: 2, delay: 5s }
      - title: Start containers
        run: "{{vars.compose}} up --detach {{build | flag}}"
        timeout: 10m
      - parallel:
          - title: Wait for the database
            wait: { command: "{{vars.db}} pg_isready" }
          - title: Wait for the app
            wait: { http: "{{vars.url}}/health", status: 200, timeout: 2m }
      - call: db migrate
      - { call: db seed, when: seed }
      - { print: "The shop is at {{vars.url}}", level: success }

  down:
    description: Stop the stack
    group: Stack
    title: Stop containers
    run: "{{vars.compose}} down --remove-orphans"

  down-all:
    description: Stop the stacks of all countries
    group: Stack
    steps:
      - { each: vars.countries, call: down, with: { country: "{{item}}" } }

  restart:
    description: Restart one service
    group: Stack
    options:
      service: { <<: *service, required: true, message: Restart which service? }
    title: Restart {{service}}
    run: "{{vars.compose}} restart {{service}}"

  status:
    description: List the containers
    group: Stack
    aliases: ps
    run: "{{vars.compose}} ps --format 'table {{.Name}}\\t{{.Status}}'"

  logs:
    description: Show the logs
    group: Stack
    options:
      service: *service
      follow: { type: boolean, short: f }
      tail: { type: integer, default: 100, min: 0 }
    run: "{{vars.compose}} logs {{follow | flag}} {{tail | flag}} {{service | optional}}"

  shell:
    description: Open a shell in a container
    group: Stack
    options:
      service: { <<: *service, default: app }
    run: "{{vars.compose}} exec {{service}} sh"
    interactive: true

  exec:
    description: Run what follows -- in the app's container
    group: Stack
    run: "{{vars.app}}"

  pull:
    description: Pull the newest images
    group: Stack
    checks: [*docker, *vpn]
    title: Pull images
    run: "{{vars.compose}} pull"
    retry: 2

  build:
    description: Build the images
    group: Stack
    checks: [*docker]
    steps:
      - { each: vars.services, as: service, title: "Build {{service}}", run: "{{vars.compose}} build {{service}}" }

  open:
    description: Open the shop in a browser
    group: Stack
    options:
      page: { positional: true, default: "" }
    steps:
      - { run: "open {{vars.url}}/{{page}}", when: { platform: macos } }
      - { run: "xdg-open {{vars.url}}/{{page}}", when: { platform: linux } }
      - { run: [explorer, "{{vars.url}}/{{page}}"], when: { platform: windows } }

  destroy:
    description: Remove the stack and its volumes
    group: Stack
    confirm: Delete all local data of shop-{{country}}?
    run: "{{vars.compose}} down --volumes"

  setup:
    description: Prepare a fresh checkout
    group: Stack
    options:
      email: { required: true, validate: email, default: { run: git config user.email } }
      token: { type: secret, required: true, message: Your registry token }
    steps:
      - title: Log in to the registry
        run: printf %s {{token}} | docker login {{vars.registry}} --username {{email}} --password-stdin
      - write:
          path: .env.local
          content: |
            MAIL_CATCH_ALL={{email}}
      - call: pull
