"""The entry point."""

import sys

from tui.process import lasting, limit_threads


def main() -> int:
    limit_threads()
    try:
        with lasting():
            from tui import commands
    except KeyboardInterrupt:
        return 130
    return commands.main()


if __name__ == "__main__":
    sys.exit(main())
