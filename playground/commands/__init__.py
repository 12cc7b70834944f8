"""One module for each command of `rsplay`, named as the command and defining `command`."""
