"""One act for several concessions.

reunir    include a concession, join drafts, and take one out again
comuns    what every part has as the act has it
conferir  each part's findings as the act's
"""
