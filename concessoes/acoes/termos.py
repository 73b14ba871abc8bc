"""The released import path of `concessoes.models.livro.termos`."""

from concessoes.models.livro.termos import Termos

__all__ = ["Termos"]
