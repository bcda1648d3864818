folder: stored/project
runs:
  - args: ["db","load","--limit","1","--note","n","--since","2026-01-01"]
    keys: "n<enter><enter><enter>"
    released:
      status: 0
      stdout: |
        {
          "country": "fr",
          "name": "first",
          "tables": [
            "orders"
          ],
          "limit": 1,
          "note": "n",
          "since": "2026-01-01"
        }
      stderr: |
        Next time: belt db load --name first --tables orders --limit 1 --note n --since 2026-01-01
