"""zfxl.html, in which this package runs under Pyodide. `web/` is the page itself, and `answering` is what it calls."""
