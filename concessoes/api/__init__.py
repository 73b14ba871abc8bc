"""The API on concessions.

concessoes            the concessions
obrigacoes, medicoes  declarations, repasses, runs and measurements, as the caller may see them
"""
