country: uk
token: 's3cr3t: #1'
up:
  release: '2.10'
