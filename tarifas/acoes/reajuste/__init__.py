"""The yearly reajuste.

iniciar, executar  asking for one, and its run
insumos            a released import path
"""
