extends: base.yaml
meta: { name: New service, description: Describes a service }
steps:
  - { id: hello, type: note, message: Hello }
  - { id: service-name, type: text, message: Name?, validate: [{ rule: minLength, value: 2, message: Too short }] }
  - id: kind
    type: select
    message: Kind?
    options: [{ value: web, label: Web }, { value: job, label: Job }]
    routes: { job: schedule }
  - { id: port, type: number, message: "Port of {{service-name}}?", default: 8080, min: 1, next: features }
  - { id: schedule, type: text, message: When?, default: daily, next: __done__ }
  - { id: features, type: multiselect, message: Features?, optionsFrom: features.json, default: [logs] }
  - { id: tls, type: confirm, message: TLS?, default: true, when: { field: features, includes: auth } }
  - { id: dark, type: toggle, message: Theme?, active: Dark, inactive: Light, default: false }
output: { format: env, path: service.env }
actions:
  - { name: Mark, run: "echo {{service-name}} > marked.txt", when: { field: kind, equals: web } }
