"""Acts that affect others, through the real actions."""

from tarifas.acoes.efeitos import atingir
from tarifas.calculo.efeitos.efeito import CAMPOS, Efeito


def efeito(tipo, alvo, **campos):
    return Efeito.ler({"tipo": tipo, "alvo": alvo.deliberacao.referencia, **campos})


def minuta(f, tipo, alvo, ator=None, **campos):
    """`campos` are the effect's and the act's, mixed."""
    do_efeito = {nome: campos.pop(nome) for nome in CAMPOS[tipo] if nome in campos}
    return atingir(ator or f.analista, alvo.deliberacao.concessao, efeito(tipo, alvo, **do_efeito), **campos)


def publicado(f, tipo, alvo, dia=None, **campos):
    """Today, or in the archive on `dia`."""
    if dia:
        campos |= {"data": dia, "vigencia_inicio": dia, "acervo_data": dia, "acervo_diario": "DOE"}
    return f.publicada(minuta(f, tipo, alvo, f.arquivista if dia else None, **campos))
