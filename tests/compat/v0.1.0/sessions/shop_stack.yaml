folder: examples/shop
runs:
  - args: ["self","check"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ◆  toolbelt.yaml has no mistakes (58 commands)
  - args: ["--help"]
    compare: "words"
    released:
      status: 0
      stdout: |
        Everyday commands for the shop

        Usage: belt <command> [options]

        Data:
          db      The database
          cache   The cache
          search  The search index
          queue   Background jobs
          user    Accounts
          i18n    Translations

        Shipping:
          deploy  Staging and production

        Stack:
          up          Start the stack for one country
          down        Stop the stack
          down-all    Stop the stacks of all countries
          restart     Restart one service
          status, ps  List the containers
          logs        Show the logs
          shell       Open a shell in a container
          exec        Run what follows -- in the app's container
          pull        Pull the newest images
          build       Build the images
          open        Open the shop in a browser
          destroy     Remove the stack and its volumes
          setup       Prepare a fresh checkout

        Code:
          dev          Run the front end, and restart it when its config changes
          install      Install the packages
          format       Format the code
          lint         Check the code
          test         Tests
          new-service  Start a service from the template

        Options:
          -c, --country COUNTRY  The country whose stack is meant (one of: de, fr, uk,
                                 es, it; default: de; env: SHOP_COUNTRY)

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
  - args: ["up","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of up; nothing is executed.
          country = Germany  (from the default)
          seed = No  (from the default)
          build = No  (from the default)
        Would check: Docker is running
        Would check: The VPN is connected
        # Fetch the database
        $ mkdir -p .cache && rsync --partial bastion.shop.example:dumps/de.dump .cache/de.dump
          (with SHOP_COUNTRY=de; unless `find .cache/de.dump -mtime -7 | grep -q .` succeeds; up to 3 tries)
        # Start containers
        $ docker compose --project-name shop-de up --detach 
          (with SHOP_COUNTRY=de; for at most 10m)
        at the same time, the next 2 steps:
        # Wait for the database
        wait up to 1m for `docker compose --project-name shop-de exec -T db pg_isready` to succeed
        # Wait for the app
        wait up to 2m for http://de.shop.localhost:8080/health
        call db migrate
        Dry run of db migrate; nothing is executed.
          country = Germany  (from the default)
        # Migrate
        $ docker compose --project-name shop-de exec -T app bin/migrate up
          (with SHOP_COUNTRY=de)
        print The shop is at http://de.shop.localhost:8080
  - args: ["down","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of down; nothing is executed.
          country = Germany  (from the default)
        # Stop containers
        $ docker compose --project-name shop-de down --remove-orphans
          (with SHOP_COUNTRY=de)
  - args: ["down-all","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of down-all; nothing is executed.
          country = Germany  (from the default)
        call down country=de
        Dry run of down; nothing is executed.
          country = Germany  (from the caller)
        # Stop containers
        $ docker compose --project-name shop-de down --remove-orphans
          (with SHOP_COUNTRY=de)
        call down country=fr
        Dry run of down; nothing is executed.
          country = France  (from the caller)
        # Stop containers
        $ docker compose --project-name shop-fr down --remove-orphans
          (with SHOP_COUNTRY=fr)
        call down country=uk
        Dry run of down; nothing is executed.
          country = United Kingdom  (from the caller)
        # Stop containers
        $ docker compose --project-name shop-uk down --remove-orphans
          (with SHOP_COUNTRY=uk)
        call down country=es
        Dry run of down; nothing is executed.
          country = Spain  (from the caller)
        # Stop containers
        $ docker compose --project-name shop-es down --remove-orphans
          (with SHOP_COUNTRY=es)
        call down country=it
        Dry run of down; nothing is executed.
          country = Italy  (from the caller)
        # Stop containers
        $ docker compose --project-name shop-it down --remove-orphans
          (with SHOP_COUNTRY=it)
  - args: ["restart","app","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of restart; nothing is executed.
          country = Germany  (from the default)
          service = app  (from <service>)
        # Restart app
        $ docker compose --project-name shop-de restart app
          (with SHOP_COUNTRY=de)
  - args: ["status","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of status; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de ps --format 'table {{.Name}}\t{{.Status}}'
          (with SHOP_COUNTRY=de)
  - args: ["logs","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of logs; nothing is executed.
          country = Germany  (from the default)
          follow = No  (from the default)
          tail = 100  (from the default)
        $ docker compose --project-name shop-de logs  --tail 100 
          (with SHOP_COUNTRY=de)
  - args: ["shell","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of shell; nothing is executed.
          country = Germany  (from the default)
          service = app  (from the default)
        $ docker compose --project-name shop-de exec app sh
          (with SHOP_COUNTRY=de)
  - args: ["exec","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of exec; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec app
          (with SHOP_COUNTRY=de)
  - args: ["pull","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of pull; nothing is executed.
          country = Germany  (from the default)
        Would check: Docker is running
        Would check: The VPN is connected
        # Pull images
        $ docker compose --project-name shop-de pull
          (with SHOP_COUNTRY=de; up to 3 tries)
  - args: ["build","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of build; nothing is executed.
          country = Germany  (from the default)
        Would check: Docker is running
        # Build app
        $ docker compose --project-name shop-de build app
          (with SHOP_COUNTRY=de)
        # Build worker
        $ docker compose --project-name shop-de build worker
          (with SHOP_COUNTRY=de)
        # Build search
        $ docker compose --project-name shop-de build search
          (with SHOP_COUNTRY=de)
  - args: ["destroy","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of destroy; nothing is executed.
          country = Germany  (from the default)
        ask: Delete all local data of shop-de?
        $ docker compose --project-name shop-de down --volumes
          (with SHOP_COUNTRY=de)
  - args: ["setup","--token=secret","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of setup; nothing is executed.
          country = Germany  (from the default)
          email = $(git config user.email)  (from the default)
          token = ********  (from --token)
        # Log in to the registry
        $ printf %s '********' | docker login registry.shop.example --username '$(git config user.email)' --password-stdin
          (with SHOP_COUNTRY=de)
        write .env.local
        call pull
        Dry run of pull; nothing is executed.
          country = Germany  (from the default)
        Would check: Docker is running
        Would check: The VPN is connected
        # Pull images
        $ docker compose --project-name shop-de pull
          (with SHOP_COUNTRY=de; up to 3 tries)
