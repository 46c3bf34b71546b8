"""``python -m tlsym`` is the ``tlsym`` command."""

from tlsym.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
