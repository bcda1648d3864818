commands:
  db:
    commands:
      size: echo 42
