import sys

from xl_masonry.cli import main

if __name__ == "__main__":
    sys.exit(main())
