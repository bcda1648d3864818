runs:
  - args: ["text"]
    keys: "a<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"name":"a"}
  - args: ["initial"]
    keys: "a<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"branch":"feature/a"}
  - args: ["complete"]
    keys: "t<tab><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"script":"test"}
  - args: ["secret"]
    keys: "a<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"token":"a"}
  - args: ["multiline"]
    keys: "a<enter>b<ctrl+d>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"notes":"a\nb"}
  - args: ["list"]
    keys: "a,b<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"tags":["a","b"]}
  - args: ["pause"]
    keys: "a"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {}
  - args: ["confirm"]
    keys: "<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"deploy":true}
  - args: ["instant"]
    keys: "n"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"again":false}
  - args: ["terms"]
    keys: "y<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"terms":true}
  - args: ["toggle"]
    keys: "<right><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"cache":true}
  - args: ["number"]
    keys: "<up><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"replicas":3}
  - args: ["slider"]
    keys: "<right><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"volume":45}
  - args: ["date"]
    keys: "04032026<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"due":"2026-03-04"}
  - args: ["select"]
    keys: "<down><down><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"target":"prod-eu"}
  - args: ["key"]
    keys: "d"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"action":"diff"}
  - args: ["multiselect"]
    keys: " <enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"toppings":["mozzarella","gorgonzola"]}
  - args: ["rewrite"]
    keys: "2<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"rights":["read","write"]}
  - args: ["search"]
    keys: "krak<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"city":"Kraków"}
  - args: ["multisearch"]
    keys: "osl<tab><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"cities":["Oslo"]}
  - args: ["error"]
    keys: "a<enter>@example.com<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"email":"a@example.com"}
  - args: ["warning"]
    keys: "80<enter><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"port":80}
  - args: ["timeout"]
    keys: ""
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"region":"eu"}
  - args: ["deadline"]
    keys: ""
    program: "examples/gallery.ts#gallery"
    released:
      status: 124
      stdout: ''
      stderr: |
        error: No answer to "Code? With no default, waiting is an error" within 30s
  - args: ["tidy"]
    keys: " new   york<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"city":"New York"}
  - args: ["pin"]
    keys: "12-34<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"pin":"1234"}
  - args: ["suggest"]
    keys: "a<tab><tab><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"file":"a.ts"}
  - args: ["filter"]
    keys: "l<down><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"city":"London"}
  - args: ["dates"]
    keys: "03041990<enter>29990102<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"born":"1990-03-04","expires":"2999-01-02"}
  - args: ["page"]
    keys: "<enter><enter><enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"host":"localhost","port":5432,"tls":true}
  - args: ["select"]
    keys: "jj<enter>"
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"target":"prod-eu"}
  - args: ["editor"]
    keys: "<enter>"
    env: {"EDITOR":"echo edited >"}
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: |
        {"notes":"edited"}
  - args: ["log"]
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: ''
      stderr: |
        ┌  Release 1.4.0
        ●  12 commits since 1.3.0
        ◆  The tests pass
        ▲  The changelog is empty
        ■  The tag exists already
        └  Nothing was published
  - args: ["note"]
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: ''
      stderr: |
        ◇  Next steps
        │  cd my-shop
        │  deno task dev
  - args: ["box"]
    program: "examples/gallery.ts#gallery"
    released:
      status: 0
      stdout: ''
      stderr: |
        ╭─ News ───────────────────────────────╮
        │           Version 2 is out           │
        ╰──────────────────────────────────────╯
