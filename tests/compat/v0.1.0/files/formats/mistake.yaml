commands:
  a: { rnu: echo }
