folder: examples/shop
runs:
  - args: ["db","console","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db console; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec db psql shop
          (with SHOP_COUNTRY=de)
  - args: ["db","query","select","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db query; nothing is executed.
          country = Germany  (from the default)
          sql = select  (from <sql>)
        $ docker compose --project-name shop-de exec -T db psql shop --command select
          (with SHOP_COUNTRY=de)
  - args: ["db","migrate","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db migrate; nothing is executed.
          country = Germany  (from the default)
        # Migrate
        $ docker compose --project-name shop-de exec -T app bin/migrate up
          (with SHOP_COUNTRY=de)
  - args: ["db","rollback","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db rollback; nothing is executed.
          country = Germany  (from the default)
          steps = 1  (from the default)
        $ docker compose --project-name shop-de exec app bin/migrate down 1
          (with SHOP_COUNTRY=de)
  - args: ["db","pending","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db pending; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec app bin/migrate pending
          (with SHOP_COUNTRY=de)
  - args: ["db","migration","add_tax","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db migration; nothing is executed.
          country = Germany  (from the default)
          name = add_tax  (from <name>)
        write migrations/2026-01-15_add_tax.sql
  - args: ["db","seed","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db seed; nothing is executed.
          country = Germany  (from the default)
          sets = products  (from the default)
        # Load products
        $ docker compose --project-name shop-de exec -T app bin/seed products
          (with SHOP_COUNTRY=de)
  - args: ["db","dump","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db dump; nothing is executed.
          country = Germany  (from the default)
          to = .cache/de.dump  (from the default)
        # Dump to .cache/de.dump
        $ docker compose --project-name shop-de exec -T db pg_dump --format custom shop > .cache/de.dump
          (with SHOP_COUNTRY=de)
  - args: ["db","restore","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db restore; nothing is executed.
          country = Germany  (from the default)
          from = .cache/de.dump  (from the default)
        ask: Replace the database of shop-de?
        # Pause the workers
        $ docker compose --project-name shop-de stop worker
          (with SHOP_COUNTRY=de)
        # Restore
        $ docker compose --project-name shop-de exec -T db pg_restore --clean --dbname shop < .cache/de.dump
          (with SHOP_COUNTRY=de)
        # At the end, whatever happens:
        # Resume the workers
        $ docker compose --project-name shop-de start worker
          (with SHOP_COUNTRY=de)
  - args: ["db","reset","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db reset; nothing is executed.
          country = Germany  (from the default)
        ask: Drop the database of shop-de?
        # Recreate the database
        $ docker compose --project-name shop-de exec -T db dropdb --if-exists shop
          docker compose --project-name shop-de exec -T db createdb shop
          (with SHOP_COUNTRY=de)
        call db migrate
        Dry run of db migrate; nothing is executed.
          country = Germany  (from the default)
        # Migrate
        $ docker compose --project-name shop-de exec -T app bin/migrate up
          (with SHOP_COUNTRY=de)
        call db seed
        Dry run of db seed; nothing is executed.
          country = Germany  (from the default)
          sets = products  (from the default)
        # Load products
        $ docker compose --project-name shop-de exec -T app bin/seed products
          (with SHOP_COUNTRY=de)
  - args: ["db","size","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of db size; nothing is executed.
          country = Germany  (from the default)
        call db query sql=select pg_size_pretty(pg_database_size('shop'))
        Dry run of db query; nothing is executed.
          country = Germany  (from the default)
          sql = select pg_size_pretty(pg_database_size('shop'))  (from the caller)
        $ docker compose --project-name shop-de exec -T db psql shop --command 'select pg_size_pretty(pg_database_size('\''shop'\''))'
          (with SHOP_COUNTRY=de)
