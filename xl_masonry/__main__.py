import sys

from xl_masonry.cli import start

if __name__ == "__main__":
    sys.exit(start())
