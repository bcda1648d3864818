folder: examples/shop
runs:
  - args: ["cache","console","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of cache console; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec cache redis-cli
          (with SHOP_COUNTRY=de)
  - args: ["cache","clear","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of cache clear; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec cache redis-cli flushall
          (with SHOP_COUNTRY=de)
  - args: ["cache","keys","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of cache keys; nothing is executed.
          country = Germany  (from the default)
          pattern = *  (from the default)
        $ docker compose --project-name shop-de exec cache redis-cli --scan --pattern '*'
          (with SHOP_COUNTRY=de)
  - args: ["search","health","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of search health; nothing is executed.
          country = Germany  (from the default)
        $ curl -fsS http://de.shop.localhost:8080/_search/health
          (with SHOP_COUNTRY=de)
  - args: ["search","reindex","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of search reindex; nothing is executed.
          country = Germany  (from the default)
        # Index the products of de
        $ docker compose --project-name shop-de exec -T app bin/reindex
          (with SHOP_COUNTRY=de; for at most 30m)
  - args: ["search","find","shoes","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of search find; nothing is executed.
          country = Germany  (from the default)
          words = shoes  (from <words>)
        $ curl -fsS --get --data-urlencode q=shoes http://de.shop.localhost:8080/search
          (with SHOP_COUNTRY=de)
  - args: ["queue","list","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of queue list; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec app bin/queue list
          (with SHOP_COUNTRY=de)
  - args: ["queue","retry","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of queue retry; nothing is executed.
          country = Germany  (from the default)
        $ docker compose --project-name shop-de exec app bin/queue retry 
          (with SHOP_COUNTRY=de)
  - args: ["queue","purge","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of queue purge; nothing is executed.
          country = Germany  (from the default)
        ask: Drop all waiting jobs?
        $ docker compose --project-name shop-de exec app bin/queue purge
          (with SHOP_COUNTRY=de)
  - args: ["user","add","--email=a@shop.example","--password=twelve-letters","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of user add; nothing is executed.
          country = Germany  (from the default)
          email = a@shop.example  (from --email)
          role = customer  (from the default)
          password = ********  (from --password)
        $ printf %s '********' | docker compose --project-name shop-de exec -T app bin/user add a@shop.example --role customer
          (with SHOP_COUNTRY=de)
  - args: ["user","show","--email=a@shop.example","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of user show; nothing is executed.
          country = Germany  (from the default)
          email = a@shop.example  (from --email)
        $ docker compose --project-name shop-de exec app bin/user show a@shop.example
          (with SHOP_COUNTRY=de)
  - args: ["user","remove","--email=a@shop.example","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of user remove; nothing is executed.
          country = Germany  (from the default)
          email = a@shop.example  (from --email)
        ask: Remove a@shop.example?
        $ docker compose --project-name shop-de exec app bin/user remove a@shop.example
          (with SHOP_COUNTRY=de)
  - args: ["i18n","extract","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of i18n extract; nothing is executed.
          country = Germany  (from the default)
        # Collect texts
        $ npm run i18n:extract
          (with SHOP_COUNTRY=de)
  - args: ["i18n","push","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of i18n push; nothing is executed.
          country = Germany  (from the default)
        $ bin/translations push
          (with SHOP_COUNTRY=de)
  - args: ["i18n","pull","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of i18n pull; nothing is executed.
          country = Germany  (from the default)
        # Fetch de
        $ bin/translations pull de
          (with SHOP_COUNTRY=de; up to 3 tries)
        # Fetch fr
        $ bin/translations pull fr
          (with SHOP_COUNTRY=de; up to 3 tries)
        # Fetch uk
        $ bin/translations pull uk
          (with SHOP_COUNTRY=de; up to 3 tries)
        # Fetch es
        $ bin/translations pull es
          (with SHOP_COUNTRY=de; up to 3 tries)
        # Fetch it
        $ bin/translations pull it
          (with SHOP_COUNTRY=de; up to 3 tries)
  - args: ["i18n","missing","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of i18n missing; nothing is executed.
          country = Germany  (from the default)
        $ msgattrib --untranslated locales/de.po
          (with SHOP_COUNTRY=de)
