"""One act for several concessions.

reunir  include a concession, join drafts, and take one out again
comuns  what every part has as the act has it
autos   what the conferência of one part must know of the others
selos   what `verificar` compares
"""
