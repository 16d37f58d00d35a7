#!/usr/bin/env python
"""The `frpweb` command, under the name that Django's users expect in a checkout."""

from frpweb.cli import main

if __name__ == "__main__":
    main()
