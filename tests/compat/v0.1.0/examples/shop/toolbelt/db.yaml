commands:
  console:
    description: Open psql
    run: "{{vars.compose}} exec db psql shop"
    interactive: true

  query:
    description: Run one SQL statement
    options:
      sql: { positional: true, required: true }
    run: ["{{vars.db}}", psql, shop, --command, "{{sql}}"]

  migrate:
    description: Apply the migrations
    title: Migrate
    run: "{{vars.compose}} exec -T app bin/migrate up"

  rollback:
    description: Undo the last migrations
    options:
      steps: { type: integer, default: 1, min: 1 }
    run: "{{vars.app}} bin/migrate down {{steps}}"

  pending:
    description: List the migrations that have not run
    run: "{{vars.app}} bin/migrate pending"

  migration:
    description: Start a new migration
    options:
      name: { positional: true, required: true, pattern: "^[a-z_]+$" }
    steps:
      - write: { path: "migrations/{{belt.date}}_{{name}}.sql", content: "-- {{name}}\n" }

  seed:
    description: Load sample data
    options:
      sets: { type: multiselect, choices: [products, customers, orders], default: [products] }
    steps:
      - { each: sets, title: "Load {{item}}", run: "{{vars.compose}} exec -T app bin/seed {{item}}" }

  dump:
    description: Save the database to a file
    options:
      to: { type: path, default: "{{vars.dump}}" }
    title: Dump to {{to}}
    run: "{{vars.db}} pg_dump --format custom shop > {{to}}"

  restore:
    description: Replace the database with a dump
    options:
      from: { type: path, default: "{{vars.dump}}" }
    confirm: Replace the database of shop-{{country}}?
    steps:
      - { title: Pause the workers, run: "{{vars.compose}} stop worker" }
      - { title: Restore, run: "{{vars.db}} pg_restore --clean --dbname shop < {{from}}" }
    finally:
      - { title: Resume the workers, run: "{{vars.compose}} start worker" }

  reset:
    description: Start again with an empty database
    confirm: Drop the database of shop-{{country}}?
    steps:
      - title: Recreate the database
        run: |
          {{vars.db}} dropdb --if-exists shop
          {{vars.db}} createdb shop
      - call: db migrate
      - call: db seed

  size:
    description: Show how large the database is
    steps:
      - { call: db query, with: { sql: "select pg_size_pretty(pg_database_size('shop'))" } }
