"""File stores other than a folder. `portal.arquivos` is the door to whichever is in use.

- `s3`: an S3-compatible bucket, with time limits. It needs the `s3` extra.
"""
