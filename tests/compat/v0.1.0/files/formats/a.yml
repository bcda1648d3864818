x-base: &base { default: no }
options:
  answer: { <<: *base, short: a }
run: echo yaml {{answer}}
