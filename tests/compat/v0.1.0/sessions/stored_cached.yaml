folder: stored/cached
runs:
  - args: ["hi"]
    released:
      status: 0
      stdout: |
        Hello 2.10
  - args: ["db","size"]
    released:
      status: 0
      stdout: |
        42
  - args: ["--help"]
    compare: "words"
    released:
      status: 0
      stdout: |
        Usage: belt <command> [options]

        Commands:
          task1   Task 1
          task2   Task 2
          task3   Task 3
          task4   Task 4
          task5   Task 5
          task6   Task 6
          task7   Task 7
          task8   Task 8
          task9   Task 9
          task10  Task 10
          task11  Task 11
          task12  Task 12
          db

        Talking:
          hello, hi

        Options:
              --who WHO  (default: 2.10; env: BIG_WHO)

        Built-in commands:
          ask   Ask a question, for shell scripts
          show  Show a message or progress, for shell scripts
          self  Completions, config, saved answers and more

        Built-in flags:
          -h, --help              Show this help
              --version           Show the version
          -y, --yes               Take defaults and pass confirmations
              --no-input          Never ask
              --interactive       Ask for everything that no flag gives
              --answers FILE      Read values from JSON, YAML or TOML; - is stdin
              --preset NAME       Use saved values
              --save-preset NAME  Save the values of this run
              --print FORMAT      Print the values and stop (one of: json, yaml, env,
                                  sh)
              --dry-run           Show what would run, and where each value came from
              --verbose           Show all output
  - args: ["self","complete","--","task1"]
    compare: "lines"
    released:
      status: 0
      stdout: "words\ntask1\tTask 1\ntask10\tTask 10\ntask11\tTask 11\ntask12\tTask 12\n"
