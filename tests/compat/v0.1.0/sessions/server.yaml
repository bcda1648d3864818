folder: examples/server
runs:
  - args: ["self","check"]
    released:
      status: 0
      stdout: ''
      stderr: |
        ◆  toolbelt.yaml has no mistakes (6 commands)
  - args: ["try"]
    released:
      status: 0
      stdout: |
        http://127.0.0.1:$PORT
        Hello, toolbelt
      stderr: |
        ○  The server is stopped
        ◇  The server is stopped
        ●  Start the server
        ○  Wait for HTTP 200
        ◇  Wait for HTTP 200
        ○  The server is running
        ◇  The server is running
  - args: ["up","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of up; nothing is executed.
          port = 0  (from the default)
        Would check: The server is stopped
        # Start the server
        $ nohup deno run --allow-net=127.0.0.1 --allow-read=. --allow-write=. server.ts 0 .server > .server.log 2>&1 &
        call status
        Dry run of status; nothing is executed.
        wait up to 30s for .server
        $ cut -d ' ' -f 2 .server
          (captured as bound)
        # Wait for HTTP 200
        wait up to 30s for http://127.0.0.1:<bound>/health
        print http://127.0.0.1:<bound>
  - args: ["get","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of get; nothing is executed.
          name = world  (from the default)
        Would check: The server is running
        $ cut -d ' ' -f 2 .server
          (captured as bound)
        $ const query = new URLSearchParams({ name: Deno.env.get("NAME") });
          const response = await fetch(`http://127.0.0.1:${Deno.env.get("PORT")}/?${query}`);
          console.log((await response.text()).trim());
          (with PORT='<bound>' NAME=world)
  - args: ["down","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of down; nothing is executed.
        # Stop the server
        $ kill "$(cut -d ' ' -f 1 .server)" || rm .server
          (unless `test ! -e .server` succeeds)
        wait up to 30s for `test ! -e .server` to succeed
  - args: ["dev","--dry-run"]
    compare: "lines"
    released:
      status: 0
      stdout: |
        Dry run of dev; nothing is executed.
          port = 8000  (from the default)
        Would check: The server is stopped
        $ deno run --allow-net=127.0.0.1 --allow-read=. --allow-write=. server.ts 8000 .server
          (again when server.ts changes)
