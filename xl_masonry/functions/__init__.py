"""The worksheet functions. Each module declares some; `registry` collects them."""
