options:
  stage: { choices: [staging, production], short: s, default: staging }

vars:
  kubectl: [kubectl, --context, "{{stage}}", --namespace, "shop-{{country}}"]
  commit: { run: git rev-parse --short HEAD }
  branch: { run: git branch --show-current }
  timeout: { if: { field: stage, equals: production }, then: 10m, else: 2m }

dotenv: [".env.{{stage}}"]

checks:
  - { title: kubectl is installed, run: command -v kubectl, hint: Install kubectl }
  - { title: "{{stage}} can be reached", run: "{{vars.kubectl}} version", hint: Connect to the VPN }

commands:
  release:
    description: Build, push and roll out this commit
    options:
      tag: { default: '{{vars.branch | replace "/" "-" | lower}}-{{vars.commit}}' }
    checks:
      - { title: Everything is committed, run: git diff --quiet HEAD, hint: Commit your changes }
    deps: [lint]
    steps:
      - confirm: Release {{tag}} to production in {{country}}?
        when: { field: stage, equals: production }
      - each: vars.services
        steps:
          - title: Push {{item}}
            run: docker buildx build --push --target {{item}} --tag {{vars.registry}}/{{item}}:{{tag}} .
          - title: Roll out {{item}}
            run: |
              {{vars.kubectl}} set image deployment/{{item}} {{item}}={{vars.registry}}/{{item}}:{{tag}}
              {{vars.kubectl}} rollout status deployment/{{item}} --timeout {{vars.timeout}}

  rollback:
    description: Go back to the last release
    confirm: Roll back {{stage}} in {{country}}?
    steps:
      - each: vars.services
        keepGoing: true
        echo: true
        run: "{{vars.kubectl}} rollout undo deployment/{{item}}"

  status: { description: List the deployments, run: "{{vars.kubectl}} get deployments" }

  changes:
    description: List the commits that are not released
    steps:
      - run: "{{vars.kubectl}} get deployment app -o jsonpath='{..image}' | cut -d : -f 2"
        capture: released
      - git log --oneline {{released}}..HEAD

  logs:
    description: Follow the log of one pod
    options:
      pod: { choices: { run: "{{vars.kubectl}} get pods -o name" }, required: true, widget: search }
    run: "{{vars.kubectl}} logs --follow {{pod}}"

  scale:
    description: Change the number of replicas
    options:
      replicas: { type: integer, positional: true, required: true, min: 1, max: 20 }
    run: "{{vars.kubectl}} scale deployment/app {{replicas | flag}}"

  maintenance:
    description: Show or hide the maintenance page
    options:
      state: { choices: [on, off], positional: true, required: true }
    run: "{{vars.kubectl}} set env deployment/app MAINTENANCE={{state}}"

  tunnel:
    description: Reach the remote database on a local port
    options:
      port: { type: integer, default: 15432 }
    run: "{{vars.kubectl}} port-forward service/db {{port}}:5432"

  smoke:
    description: Wait until every country answers
    steps:
      - each: vars.countries
        concurrency: 3
        title: Reach {{item}}
        wait: { http: "https://{{item}}.{{stage}}.shop.example/health", timeout: 30s }
