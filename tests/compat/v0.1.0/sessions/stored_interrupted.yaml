folder: stored/project
runs:
  - args: ["db","load"]
    keys: "y<enter>20260506<enter>"
    released:
      status: 0
      stdout: |
        {
          "country": "fr",
          "name": "first-again",
          "tables": [
            "orders"
          ],
          "limit": 9,
          "since": "2026-05-06"
        }
      stderr: |
        Next time: belt db load --name first-again --tables orders --limit 9 --since 2026-05-06 --no-input
