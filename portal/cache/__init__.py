"""What browsers and proxies may keep of an answer. See docs/caching.md.

politica    the `Cache-Control` of every answer, and the mark of a public view
calendario  today's date, and the midnight at which an answer that rests on it ends
"""
