"""The worksheet functions, one module for each topic. Its docstring is its heading in the manual."""
