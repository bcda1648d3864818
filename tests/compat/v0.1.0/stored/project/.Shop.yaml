country: fr
up:
  port: 3000
