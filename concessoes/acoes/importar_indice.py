"""Store a series. New values go in; a value that differs from the stored one waits for a decision."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from simple_history.utils import bulk_create_with_history

from concessoes.calculo.indice import MesDoIndice
from concessoes.models.indice import MEDIDAS, Divergencia, Indice, ValorDeIndice, indice_chamado
from portal.acoes.agendar import retomar
from portal.calculo.erros import Conflito, Recusa
from portal.calculo.texto import limpar, palavras
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir

OFICIAIS: dict[str, dict[str, Any]] = {
    "ipca": {"codigo_sgs": 433, "consulta_sidra": "t/1737/n1/all/v/2266"},
    "igpm": {"codigo_sgs": 189},
}


@dataclass
class Confronto:
    novos: list[tuple[date, str, Decimal]] = field(default_factory=list)
    iguais: int = 0
    divergentes: list[tuple[ValorDeIndice, str, Decimal]] = field(default_factory=list)

    def __str__(self) -> str:
        return (
            f"Valores novos: {len(self.novos)}. Já guardados: {self.iguais}. Divergentes, à espera de decisão: "
            f"{len(self.divergentes)}."
        )


def confrontar(indice: Indice | None, serie: Sequence[MesDoIndice]) -> Confronto:
    guardados = {valor.mes: valor for valor in indice.valores.all()} if indice else {}
    confronto = Confronto()
    for item in serie:
        for medida in MEDIDAS:
            lido, guardado = getattr(item, medida), getattr(guardados.get(item.mes), medida, None)
            if lido is not None and guardado is None:
                confronto.novos.append((item.mes, medida, lido))
            elif lido is not None and lido != guardado:
                confronto.divergentes.append((guardados[item.mes], medida, lido))
            elif lido is not None:
                confronto.iguais += 1
    return confronto


def indice_ou_novo(ator: User, nome: str) -> Indice:
    if indice := indice_chamado(nome):
        return indice
    if not palavras(nome) or len(nome) > 40:
        raise Recusa("Dê ao índice um nome de até 40 caracteres.", "nome")
    indice = Indice(nome=limpar(nome), **OFICIAIS.get("".join(palavras(nome)), {}))
    indice.gravar(ator, "Primeira importação")
    return indice


@transaction.atomic
def importar_indice(ator: User, nome: str, serie: Sequence[MesDoIndice], fonte: str) -> Confronto:
    exigir(ator, "concessoes.add_valordeindice", "importar índices")
    travar("indices")
    indice, fonte = indice_ou_novo(ator, nome), limpar(fonte)[:200]
    confronto, motivo = confrontar(indice, serie), f"Importação: {fonte}"
    guardados = {valor.mes: valor for valor in indice.valores.all()}
    novos: dict[date, ValorDeIndice] = {}
    for mes, medida, lido in confronto.novos:
        valor = guardados.get(mes) or novos.setdefault(mes, ValorDeIndice(indice=indice, mes=mes, fonte=fonte))
        setattr(valor, medida, lido)
        if valor.pk:
            valor.gravar(ator, motivo)
    bulk_create_with_history(list(novos.values()), ValorDeIndice, default_user=ator, default_change_reason=motivo)
    for valor, medida, lido in confronto.divergentes:
        atual = getattr(valor, medida)
        if not any((d.lido, d.guardado) == (lido, atual) for d in valor.divergencias.filter(medida=medida)):
            Divergencia(valor=valor, medida=medida, guardado=atual, lido=lido, fonte=fonte).gravar(ator, motivo)
    if confronto.novos or confronto.divergentes:
        registrar(ator, "Índice importado", indice, f"{fonte}. {confronto}")
        retomar()
    return confronto


@transaction.atomic
def decidir_divergencia(ator: User, divergencia: Divergencia, aceitar: bool, motivo: str) -> None:
    exigir(ator, "concessoes.change_divergencia", "decidir divergências de índices")
    travar("indices")
    atual = Divergencia.objects.select_related("valor").get(pk=divergencia.pk)
    if atual.decisao != "pendente":
        raise Conflito("Esta divergência já foi decidida.")
    if aceitar:
        setattr(atual.valor, atual.medida, atual.lido)
        atual.valor.fonte = atual.fonte
        atual.valor.gravar(ator, motivo)
    atual.decisao = "aceita" if aceitar else "mantida"
    atual.gravar(ator, motivo)
    registrar(ator, "Divergência decidida", atual, f"{atual.get_decisao_display()}. {motivo}")
