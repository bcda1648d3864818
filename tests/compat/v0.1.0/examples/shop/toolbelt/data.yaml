commands:
  cache:
    description: The cache
    group: Data
    vars:
      redis: ["{{vars.compose}}", exec, cache, redis-cli]
    commands:
      console: { description: Open redis-cli, run: "{{vars.redis}}", interactive: true }
      clear: { description: Empty the cache, run: "{{vars.redis}} flushall" }
      keys:
        description: List keys
        options:
          pattern: { positional: true, default: "*" }
        run: "{{vars.redis}} --scan --pattern {{pattern}}"

  search:
    description: The search index
    group: Data
    commands:
      health: { description: Show the cluster's health, run: "curl -fsS {{vars.url}}/_search/health" }
      reindex:
        description: Rebuild the index
        title: Index the products of {{country}}
        run: "{{vars.compose}} exec -T app bin/reindex"
        timeout: 30m
      find:
        description: Try a query
        options:
          words: { type: list, positional: true, required: true }
        run: curl -fsS --get --data-urlencode q={{words | join}} {{vars.url}}/search

  queue:
    description: Background jobs
    group: Data
    commands:
      list: { description: Count the waiting jobs, run: "{{vars.app}} bin/queue list" }
      retry:
        description: Run failed jobs again
        options:
          id: { type: list, description: Only these jobs }
        run: "{{vars.app}} bin/queue retry {{id | flag}}"
      purge: { description: Drop all jobs, confirm: Drop all waiting jobs?, run: "{{vars.app}} bin/queue purge" }

  user:
    description: Accounts
    group: Data
    options:
      email: { required: true, validate: email, remember: true }
    commands:
      add:
        description: Add an account
        options:
          role: { choices: [customer, support, admin], default: customer, ask: true }
          password: { type: secret, required: true, min: 12 }
        run: printf %s {{password}} | {{vars.compose}} exec -T app bin/user add {{email}} {{role | flag}}
      show: { description: Show an account, run: "{{vars.app}} bin/user show {{email}}" }
      remove:
        description: Remove an account
        confirm: Remove {{email}}?
        run: "{{vars.app}} bin/user remove {{email}}"

  i18n:
    description: Translations
    group: Data
    commands:
      extract: { description: Collect the texts, title: Collect texts, run: npm run i18n:extract }
      push: { description: Send the texts to the translators, run: "bin/translations push" }
      pull:
        description: Fetch the translations of all countries
        steps:
          - { each: vars.countries, title: "Fetch {{item}}", run: "bin/translations pull {{item}}", retry: 2 }
      missing: { description: List untranslated texts, run: "msgattrib --untranslated locales/{{country}}.po" }
