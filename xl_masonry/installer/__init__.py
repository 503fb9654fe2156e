"""Setting a machine up: the add-ins, the shortcut, and finding out what is wrong with them."""
