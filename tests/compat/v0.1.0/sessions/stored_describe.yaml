folder: stored/project
runs:
  - args: ["self","describe"]
    compare: "json"
    released:
      status: 0
      stdout: |
        {
          "format": 1,
          "name": "Shop",
          "version": "1.4.0",
          "commands": [
            {
              "path": [],
              "description": "Keeps things between runs",
              "aliases": [],
              "hidden": false,
              "options": [
                {
                  "name": "country",
                  "type": "select",
                  "flag": "--country",
                  "short": "c",
                  "env": "SHOP_COUNTRY",
                  "description": "The country",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": "de",
                  "choices": [
                    {
                      "value": "de",
                      "label": "de"
                    },
                    {
                      "value": "fr",
                      "label": "fr"
                    },
                    {
                      "value": "uk",
                      "label": "uk"
                    }
                  ]
                }
              ]
            },
            {
              "path": [
                "up"
              ],
              "aliases": [
                "start"
              ],
              "hidden": false,
              "options": [
                {
                  "name": "country",
                  "type": "select",
                  "flag": "--country",
                  "short": "c",
                  "env": "SHOP_COUNTRY",
                  "description": "The country",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": "de",
                  "choices": [
                    {
                      "value": "de",
                      "label": "de"
                    },
                    {
                      "value": "fr",
                      "label": "fr"
                    },
                    {
                      "value": "uk",
                      "label": "uk"
                    }
                  ]
                },
                {
                  "name": "port",
                  "type": "integer",
                  "flag": "--port",
                  "env": "SHOP_PORT",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": 8080,
                  "min": 1024,
                  "max": 65535
                },
                {
                  "name": "release",
                  "type": "text",
                  "flag": "--release",
                  "env": "SHOP_RELEASE",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": "latest",
                  "deprecated": false
                },
                {
                  "name": "tags",
                  "type": "list",
                  "flag": "--tags",
                  "env": "SHOP_TAGS",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": []
                },
                {
                  "name": "seed",
                  "type": "boolean",
                  "flag": "--seed",
                  "env": "SHOP_SEED",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "conflicts": [
                    "empty"
                  ]
                },
                {
                  "name": "empty",
                  "type": "boolean",
                  "flag": "--empty",
                  "env": "SHOP_EMPTY",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": true
                },
                {
                  "name": "token",
                  "type": "secret",
                  "flag": "--token",
                  "env": "SHOP_KEY",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false
                }
              ]
            },
            {
              "path": [
                "db"
              ],
              "aliases": [],
              "hidden": false,
              "options": [
                {
                  "name": "country",
                  "type": "select",
                  "flag": "--country",
                  "short": "c",
                  "env": "SHOP_COUNTRY",
                  "description": "The country",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": "de",
                  "choices": [
                    {
                      "value": "de",
                      "label": "de"
                    },
                    {
                      "value": "fr",
                      "label": "fr"
                    },
                    {
                      "value": "uk",
                      "label": "uk"
                    }
                  ]
                }
              ]
            },
            {
              "path": [
                "db",
                "load"
              ],
              "aliases": [],
              "hidden": false,
              "options": [
                {
                  "name": "country",
                  "type": "select",
                  "flag": "--country",
                  "short": "c",
                  "env": "SHOP_COUNTRY",
                  "description": "The country",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "default": "de",
                  "choices": [
                    {
                      "value": "de",
                      "label": "de"
                    },
                    {
                      "value": "fr",
                      "label": "fr"
                    },
                    {
                      "value": "uk",
                      "label": "uk"
                    }
                  ]
                },
                {
                  "name": "name",
                  "type": "text",
                  "flag": "--name",
                  "env": "SHOP_NAME",
                  "required": true,
                  "positional": true,
                  "conditional": false,
                  "hidden": false
                },
                {
                  "name": "tables",
                  "type": "multiselect",
                  "flag": "--tables",
                  "env": "SHOP_TABLES",
                  "required": true,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "choices": [
                    {
                      "value": "users",
                      "label": "users"
                    },
                    {
                      "value": "orders",
                      "label": "orders"
                    }
                  ]
                },
                {
                  "name": "limit",
                  "type": "integer",
                  "flag": "--limit",
                  "env": "SHOP_LIMIT",
                  "required": true,
                  "positional": false,
                  "conditional": true,
                  "hidden": false
                },
                {
                  "name": "note",
                  "type": "text",
                  "flag": "--note",
                  "env": "SHOP_NOTE",
                  "required": false,
                  "positional": false,
                  "conditional": false,
                  "hidden": false
                },
                {
                  "name": "since",
                  "type": "date",
                  "flag": "--since",
                  "env": "SHOP_SINCE",
                  "required": true,
                  "positional": false,
                  "conditional": false,
                  "hidden": false,
                  "needs": [
                    "limit"
                  ]
                }
              ]
            }
          ]
        }
