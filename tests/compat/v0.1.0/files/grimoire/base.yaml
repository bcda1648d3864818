meta: { name: Base, version: 1.2.0 }
theme: { preset: nord }
checks: [{ name: A shell, run: "true", message: Install a shell }]
steps: [{ id: replaced, type: text, message: Replaced }]
