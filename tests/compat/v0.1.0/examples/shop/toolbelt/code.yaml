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
    run: npm ci
    unless: test node_modules -nt package-lock.json

  format: { description: Format the code, group: Code, run: npx prettier --write . }

  lint:
    description: Check the code
    group: Code
    options:
      fix: { type: boolean, description: Repair what can be repaired }
    steps:
      - parallel:
          - { title: Lint, run: "npx eslint {{fix | flag}} ." }
          - { title: Types, run: npx tsc --noEmit }

  test:
    description: Tests
    group: Code
    commands:
      unit: { description: Run the unit tests; arguments after -- go to the runner, run: npx vitest run }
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
        steps: [{ call: lint }, { call: test unit }, { call: test api }, { call: test browser }]

  new-service:
    description: Start a service from the template
    group: Code
    options:
      name: { positional: true, required: true, pattern: "^[a-z][a-z-]*$", message: What is it called? }
      port: { type: integer, default: 3000, ask: true }
    steps:
      - copy: { from: ../templates/service, to: "services/{{name}}" }
      - { print: "Add services/{{name}} to compose.yaml", level: info }
