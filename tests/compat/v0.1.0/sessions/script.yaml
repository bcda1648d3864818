folder: examples/script
runs:
  - args: ["-f","options.yaml","--print","sh",".","-F","tar","--exclude","a b","--exclude","c"]
    released:
      status: 0
      stdout: |
        source=.
        format=tar
        exclude='a b
        c'
        force=false
        into=''
  - args: ["-f","options.yaml","--print","sh"]
    released:
      status: 2
      stdout: |
        exit 2
      stderr: |
        error: 2 required values are missing, and nobody can be asked because there is no terminal:
          --source or BACKUP_SOURCE  The folder to pack
          --format or BACKUP_FORMAT  The kind of archive (tar, tar.gz)
  - args: ["-F","zip","."]
    script: "backup.sh"
    released:
      status: 2
      stdout: ''
      stderr: |
        error: --format: "zip" is not one of tar, tar.gz
