"""The command line. `main` reads the arguments, and hands them to a module of `commands`."""
