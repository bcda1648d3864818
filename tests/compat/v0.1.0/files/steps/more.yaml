commands:
  db:
    aliases: [database]
    commands:
      migrate:
        options:
          to: { type: integer, default: 1 }
        run: echo migrate {{stage}} to {{to}}
