folder: stored/project
runs:
  - args: ["up","--print","json"]
    released:
      status: 0
      stdout: |
        {
          "country": "fr",
          "port": 3000,
          "release": "2.10",
          "tags": [],
          "seed": false,
          "empty": false,
          "token": "s3cr3t: #1"
        }
  - args: ["self","config","get","up.port"]
    released:
      status: 0
      stdout: |
        3000
  - args: ["self","config","show"]
    compare: "words"
    released:
      status: 0
      stdout: |
        country  fr        (.Shop.yaml:1:10)
        port     3000      (.Shop.yaml:3:9)
        release  2.10      (home/.config/Shop/config.yaml:4:13)
        tags               (default)
        seed     false     (default)
        empty    false     (default)
        token    ********  (home/.config/Shop/config.yaml:2:9)
        name               (not set)
        tables             (not set)
        limit              (not set)
        note               (not set)
        since              (not set)
  - args: ["up","--preset","My usual","--print","json"]
    released:
      status: 0
      stdout: |
        {
          "country": "fr",
          "port": 4000,
          "release": "naïve \"1\"",
          "tags": [
            "a,b",
            "007"
          ],
          "seed": true,
          "empty": false,
          "token": "s3cr3t: #1"
        }
  - args: ["self","presets","list"]
    compare: "words"
    released:
      status: 0
      stdout: "My usual\tup\n"
