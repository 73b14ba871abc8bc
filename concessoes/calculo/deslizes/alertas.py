from collections.abc import Sequence
from datetime import date

from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.deslizes.coerencia import contra_o_faturamento, contra_o_volume
from concessoes.calculo.deslizes.historico import MesDeclarado, fora_do_historico, referencias


def _como_mes(dados: Declarado) -> MesDeclarado:
    brancos = dados.em_branco
    return MesDeclarado(dados.competencia, {n: v for n, v in dados.valores.items() if n not in brancos})


def alertas_de(novos: Sequence[Declarado], anteriores: Sequence[MesDeclarado], moeda: str) -> dict[date, list[str]]:
    """Each month against those on file and the batch's earlier ones; with none on file, against the whole batch."""
    conhecidos = {mes.competencia: mes for mes in anteriores}
    lote = [_como_mes(dados) for dados in novos]
    alertas = {}
    for dados in sorted(novos, key=lambda dados: dados.competencia):
        mes = dados.competencia
        outros = [outro for outro in conhecidos.values() if outro.competencia != mes] if anteriores else lote
        meses = referencias(outros, mes)
        alertas[mes] = [
            *fora_do_historico(dados, meses, moeda),
            *contra_o_faturamento(dados, moeda),
            *contra_o_volume(dados, meses, moeda),
        ]
        if not alertas[mes]:
            conhecidos[mes] = _como_mes(dados)
    return alertas
