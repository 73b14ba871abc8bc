"""A draft's findings, as the API gives them."""

from tarifas.api import minutas_modelos as m
from tarifas.calculo.conferencia import Achado
from tarifas.calculo.conferencia.correcao import Correcao
from tarifas.calculo.conferencia.revisao import Item


def _afim(achado: Achado) -> m.AchadoAfim:
    return m.AchadoAfim(**{campo: getattr(achado, campo) for campo in m.AchadoAfim.model_fields})


def _correcao(correcao: Correcao) -> m.CorrecaoDoAchado:
    celulas = [m.CelulaACorrigir(linha=n, coluna=c, atual=de, esperado=para) for n, c, de, para in correcao.celulas]
    return m.CorrecaoDoAchado(id=correcao.id, tabela=correcao.tabela.chave, celulas=celulas)


def achado_da_minuta(item: Item) -> m.AchadoDaMinuta:
    return m.AchadoDaMinuta(
        **dict(_afim(item.achado)),
        justificativa=item.justificativa,
        herdada_de=item.herdada_de,
        afins=[_afim(afim) for afim in item.achado.afins],
        correcao=_correcao(item.correcao) if item.correcao else None,
    )
