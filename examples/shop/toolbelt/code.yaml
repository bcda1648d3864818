commands:
  dev:
    description: Run the front end, and restart it when its config changes
    group: Code
    cwd: web
    run: npm run dev
    watch: [package.json, "*.config.js"]

  install:
    description: Install the packages
    group: Code
    title: Install packages
    sources: [package.json, package-lock.json]
    outputs: [node_modules/.package-lock.json]
    run: npm ci

  generate:
    description: Generate the API's types
    group: Code
    deps: [install]
    sources: ["schema/**/*.json"]
    outputs: [src/generated]
    run: npx json2ts --input schema --output src/generated

  serve:
    description: Run the API, and restart it when its code or its schema changes
    group: Code
    deps: [generate]
    sources: [src]
    watch: true
    run: npx tsx src/server.ts

  format: { description: Format the code, group: Code, run: npx prettier --write . }

  lint:
    description: Check the code
    group: Code
    options:
      fix: { type: boolean, description: Repair what can be repaired }
    deps: [generate]
    steps:
      - keepGoing: true
        parallel:
          - { title: Lint, run: "npx eslint {{fix | flag}} ." }
          - { title: Types, run: npx tsc --noEmit }

  test:
    description: Tests
    group: Code
    commands:
      unit:
        description: Run the unit tests; other arguments go to the runner
        deps: [generate]
        passthrough: rest
        run: npx vitest run
      api: { description: Test the API of the running stack, run: "{{vars.app}} npm run test:api --" }
      browser:
        description: Test the shop in a browser
        options:
          project: { type: multiselect, choices: [chromium, firefox, webkit], default: [chromium] }
        env: { BASE_URL: "{{vars.url}}" }
        steps:
          - { title: Start the payment mock, run: node mocks/payments.js, background: true }
          - wait: { tcp: 4010, timeout: 20s }
          - npx playwright test {{project | flag}}
      all:
        description: Run what CI runs
        deps:
          - { parallel: [lint, ./unit, ./api], keepGoing: true, log: prefixed }
          - { call: ./browser, with: { project: [chromium, firefox] } }

  new-service:
    description: Start a service from the template
    group: Code
    options:
      name: { positional: true, required: true, pattern: "^[a-z][a-z-]*$", message: What is it called? }
      port: { type: integer, default: 3000, ask: true }
    steps:
      - copy: { from: ../templates/service, to: "services/{{name}}" }
      - { print: "Add services/{{name}} to compose.yaml", level: info }
