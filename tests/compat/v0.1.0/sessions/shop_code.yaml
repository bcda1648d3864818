folder: examples/shop
runs:
  - args: ["dev","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of dev; nothing is executed.
          country = Germany  (from the default)
        $ npm run dev
          (in web; with SHOP_COUNTRY=de; again when package.json, *.config.js changes)
  - args: ["install","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of install; nothing is executed.
          country = Germany  (from the default)
        # Install packages
        $ npm ci
          (with SHOP_COUNTRY=de; unless `test node_modules -nt package-lock.json` succeeds)
  - args: ["format","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of format; nothing is executed.
          country = Germany  (from the default)
        $ npx prettier --write .
          (with SHOP_COUNTRY=de)
  - args: ["lint","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of lint; nothing is executed.
          country = Germany  (from the default)
          fix = No  (from the default)
        at the same time, the next 2 steps:
        # Lint
        $ npx eslint  .
          (with SHOP_COUNTRY=de)
        # Types
        $ npx tsc --noEmit
          (with SHOP_COUNTRY=de)
  - args: ["new-service","mail","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of new-service; nothing is executed.
          country = Germany  (from the default)
          name = mail  (from <name>)
          port = 3000  (from the default)
        copy ../templates/service to services/mail
        print Add services/mail to compose.yaml
  - args: ["test","unit","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of test unit; nothing is executed.
          country = Germany  (from the default)
        $ npx vitest run
          (with SHOP_COUNTRY=de)
  - args: ["test","api","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of test api; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec app npm run test:api --
          (with SHOP_COUNTRY=de)
  - args: ["test","browser","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of test browser; nothing is executed.
          country = Germany  (from the default)
          project = chromium  (from the default)
        # Start the payment mock
        $ node mocks/payments.js
          (with SHOP_COUNTRY=de BASE_URL=http://de.shop.localhost:8080; in the background)
        wait up to 20s for port 4010
        $ npx playwright test --project chromium
          (with SHOP_COUNTRY=de BASE_URL=http://de.shop.localhost:8080)
  - args: ["test","all","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of test all; nothing is executed.
          country = Germany  (from the default)
        call lint
        Dry run of lint; nothing is executed.
          country = Germany  (from the default)
          fix = No  (from the default)
        at the same time, the next 2 steps:
        # Lint
        $ npx eslint  .
          (with SHOP_COUNTRY=de)
        # Types
        $ npx tsc --noEmit
          (with SHOP_COUNTRY=de)
        call test unit
        Dry run of test unit; nothing is executed.
          country = Germany  (from the default)
        $ npx vitest run
          (with SHOP_COUNTRY=de)
        call test api
        Dry run of test api; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec app npm run test:api --
          (with SHOP_COUNTRY=de)
        call test browser
        Dry run of test browser; nothing is executed.
          country = Germany  (from the default)
          project = chromium  (from the default)
        # Start the payment mock
        $ node mocks/payments.js
          (with SHOP_COUNTRY=de BASE_URL=http://de.shop.localhost:8080; in the background)
        wait up to 20s for port 4010
        $ npx playwright test --project chromium
          (with SHOP_COUNTRY=de BASE_URL=http://de.shop.localhost:8080)
  - args: ["new-service","mail","--port","81"]
    writes: ["services/mail/Dockerfile","services/mail/README.md"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ●  Add services/mail to compose.yaml
      files:
        services/mail/Dockerfile: |
          FROM node:24-alpine
          LABEL service="mail"
          COPY . .
          EXPOSE 81
          CMD ["node", "main.js"]
        services/mail/README.md: |
          # mail

          A service of the shop. It listens on port 81.
  - args: ["db","migration","add_tax"]
    writes: ["migrations/2026-01-15_add_tax.sql"]
    released:
      status: 0
      stdout: ''
      files:
        migrations/2026-01-15_add_tax.sql: |
          -- add_tax
