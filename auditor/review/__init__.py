"""The review page: a server on this computer, and the page that it serves from `static/`."""
