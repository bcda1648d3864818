folder: examples/shop
runs:
  - args: ["deploy","release","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy release; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
          tag = $(git rev-parse --short HEAD)  (from the default)
        Would check: kubectl is installed
        Would check: staging can be reached
        Would check: Everything is committed
        # Push app
        $ docker buildx build --push --target app --tag registry.shop.example/app:'$(git rev-parse --short HEAD)' .
          (with SHOP_COUNTRY=de)
        # Roll out app
        $ kubectl --context staging --namespace shop-de set image deployment/app app=registry.shop.example/app:'$(git rev-parse --short HEAD)'
          kubectl --context staging --namespace shop-de rollout status deployment/app
          (with SHOP_COUNTRY=de; for at most 10m)
        # Push worker
        $ docker buildx build --push --target worker --tag registry.shop.example/worker:'$(git rev-parse --short HEAD)' .
          (with SHOP_COUNTRY=de)
        # Roll out worker
        $ kubectl --context staging --namespace shop-de set image deployment/worker worker=registry.shop.example/worker:'$(git rev-parse --short HEAD)'
          kubectl --context staging --namespace shop-de rollout status deployment/worker
          (with SHOP_COUNTRY=de; for at most 10m)
        # Push search
        $ docker buildx build --push --target search --tag registry.shop.example/search:'$(git rev-parse --short HEAD)' .
          (with SHOP_COUNTRY=de)
        # Roll out search
        $ kubectl --context staging --namespace shop-de set image deployment/search search=registry.shop.example/search:'$(git rev-parse --short HEAD)'
          kubectl --context staging --namespace shop-de rollout status deployment/search
          (with SHOP_COUNTRY=de; for at most 10m)
  - args: ["deploy","rollback","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy rollback; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
        Would check: kubectl is installed
        Would check: staging can be reached
        ask: Roll back staging in de?
        $ kubectl --context staging --namespace shop-de rollout undo deployment/app
          (with SHOP_COUNTRY=de)
        $ kubectl --context staging --namespace shop-de rollout undo deployment/worker
          (with SHOP_COUNTRY=de)
        $ kubectl --context staging --namespace shop-de rollout undo deployment/search
          (with SHOP_COUNTRY=de)
  - args: ["deploy","status","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy status; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
        Would check: kubectl is installed
        Would check: staging can be reached
        $ kubectl --context staging --namespace shop-de get deployments
          (with SHOP_COUNTRY=de)
  - args: ["deploy","changes","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy changes; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
        Would check: kubectl is installed
        Would check: staging can be reached
        $ kubectl --context staging --namespace shop-de get deployment app -o jsonpath='{..image}' | cut -d : -f 2
          (with SHOP_COUNTRY=de; captured as released)
        $ git log --oneline '<released>'..HEAD
          (with SHOP_COUNTRY=de)
  - args: ["deploy","logs","--pod=app","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy logs; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
          pod = app  (from --pod)
        Would check: kubectl is installed
        Would check: staging can be reached
        $ kubectl --context staging --namespace shop-de logs --follow app
          (with SHOP_COUNTRY=de)
  - args: ["deploy","scale","3","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy scale; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
          replicas = 3  (from <replicas>)
        Would check: kubectl is installed
        Would check: staging can be reached
        $ kubectl --context staging --namespace shop-de scale deployment/app --replicas 3
          (with SHOP_COUNTRY=de)
  - args: ["deploy","maintenance","on","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy maintenance; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
          state = on  (from <state>)
        Would check: kubectl is installed
        Would check: staging can be reached
        $ kubectl --context staging --namespace shop-de set env deployment/app MAINTENANCE=on
          (with SHOP_COUNTRY=de)
  - args: ["deploy","tunnel","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy tunnel; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
          port = 15432  (from the default)
        Would check: kubectl is installed
        Would check: staging can be reached
        $ kubectl --context staging --namespace shop-de port-forward service/db 15432:5432
          (with SHOP_COUNTRY=de)
  - args: ["deploy","smoke","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of deploy smoke; nothing is executed.
          country = Germany  (from the default)
          stage = staging  (from the default)
        Would check: kubectl is installed
        Would check: staging can be reached
        # Reach de
        wait up to 30s for https://de.staging.shop.example/health
        # Reach fr
        wait up to 30s for https://fr.staging.shop.example/health
        # Reach uk
        wait up to 30s for https://uk.staging.shop.example/health
        # Reach es
        wait up to 30s for https://es.staging.shop.example/health
        # Reach it
        wait up to 30s for https://it.staging.shop.example/health
