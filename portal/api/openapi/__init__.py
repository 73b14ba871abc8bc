"""What drf-spectacular's schema lacks for a generated client.

`modelos` turns pydantic models into components, `acabamento` finishes the whole document, and `exemplos` adds recorded
requests and answers to it. `amostras` writes those for the viewer.
"""
