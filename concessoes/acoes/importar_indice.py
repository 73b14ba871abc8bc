"""Store a series. New values go in; one that is implausible, or differs from the stored one, waits for a person."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from simple_history.utils import bulk_create_with_history

from concessoes.acoes.apurar import agendar_livros
from concessoes.acoes.confirmar_indice import duvidas
from concessoes.calculo.indice import MesDoIndice, citar_meses
from concessoes.indices.leitura import Leitura, abrir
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
    duvidas: dict[date, str] = field(default_factory=dict)
    """The months that are new, or already waiting, and that need a person's confirmation."""
    confirmadas: bool = False

    @property
    def a_confirmar(self) -> dict[date, str]:
        return {} if self.confirmadas else self.duvidas

    def __str__(self) -> str:
        espera = f" Fora dos cálculos, à espera de confirmação: {citar_meses(list(self.a_confirmar))}."
        return (
            f"Valores novos: {len(self.novos)}. Já guardados: {self.iguais}. Divergentes, à espera de decisão: "
            f"{len(self.divergentes)}.{espera if self.a_confirmar else ''}"
        )


def abrir_arquivo(nome: str, conteudo: bytes) -> Leitura:
    """A series that has an SGS code on record does not take another code's file."""
    indice = indice_chamado(nome)
    return abrir(nome, conteudo, indice.codigo_sgs if indice else None)


def confrontar(indice: Indice | None, serie: Sequence[MesDoIndice]) -> Confronto:
    """No calculation has used a waiting month, so another value for it is new and not a divergence."""
    guardados = {valor.mes: valor for valor in indice.valores.all()} if indice else {}
    esperam = {mes for mes, valor in guardados.items() if valor.a_confirmar}
    confronto = Confronto()
    propostos: dict[date, dict[str, Decimal]] = {item.mes: {} for item in serie if item.mes in esperam}
    for item in serie:
        for medida in MEDIDAS:
            if (lido := getattr(item, medida)) is None:
                continue
            if lido == (guardado := getattr(guardados.get(item.mes), medida, None)):
                confronto.iguais += 1
            elif guardado is None or item.mes in esperam:
                confronto.novos.append((item.mes, medida, lido))
                propostos.setdefault(item.mes, {})[medida] = lido
            else:
                confronto.divergentes.append((guardados[item.mes], medida, lido))
    confronto.duvidas = duvidas(indice, propostos)
    return confronto


def indice_ou_novo(ator: User, nome: str) -> Indice:
    if indice := indice_chamado(nome):
        return indice
    if not palavras(nome) or len(nome) > 40:
        raise Recusa("Dê ao índice um nome de até 40 caracteres.", "nome")
    indice = Indice(nome=limpar(nome), **OFICIAIS.get("".join(palavras(nome)), {}))
    indice.gravar(ator, "Primeira importação")
    return indice


def _guardar(ator: User, indice: Indice, confronto: Confronto, fonte: str, motivo: str) -> None:
    guardados = {valor.mes: valor for valor in indice.valores.all()}
    tocados = {mes: guardados[mes] for mes in confronto.duvidas if confronto.confirmadas and mes in guardados}
    for mes, medida, lido in confronto.novos:
        valor = tocados.setdefault(mes, guardados.get(mes) or ValorDeIndice(indice=indice, mes=mes, fonte=fonte))
        if getattr(valor, medida) is not None:
            valor.fonte = fonte
        setattr(valor, medida, lido)
    for mes, valor in tocados.items():
        valor.a_confirmar = mes in confronto.a_confirmar
        if valor.pk:
            valor.gravar(ator, motivo)
    novos = [valor for valor in tocados.values() if not valor.pk]
    bulk_create_with_history(novos, ValorDeIndice, default_user=ator, default_change_reason=motivo)


@transaction.atomic
def importar_indice(
    ator: User, nome: str, serie: Sequence[MesDoIndice], fonte: str, *, confirmar: bool = False
) -> Confronto:
    """Without `confirmar`, an implausible month is stored as waiting, and no calculation reads it."""
    exigir(ator, "concessoes.add_valordeindice", "importar índices")
    travar("indices")
    indice, fonte = indice_ou_novo(ator, nome), limpar(fonte)[:200]
    confronto, motivo = confrontar(indice, serie), f"Importação: {fonte}"
    confronto.confirmadas = confirmar and bool(confronto.duvidas)
    _guardar(ator, indice, confronto, fonte, motivo)
    if confronto.confirmadas:
        registrar(ator, "Valor de índice confirmado", indice, " ".join(confronto.duvidas.values()))
    for valor, medida, lido in confronto.divergentes:
        atual = getattr(valor, medida)
        if not any((d.lido, d.guardado) == (lido, atual) for d in valor.divergencias.filter(medida=medida)):
            Divergencia(valor=valor, medida=medida, guardado=atual, lido=lido, fonte=fonte).gravar(ator, motivo)
    if confronto.novos or confronto.divergentes or confronto.confirmadas:
        registrar(ator, "Índice importado", indice, f"{fonte}. {confronto}")
        retomar()
        agendar_livros()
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
        valor = atual.valor
        valor.fonte = atual.fonte
        valor.a_confirmar = valor.a_confirmar and bool(duvidas(valor.indice, {valor.mes: valor.medidas}))
        valor.gravar(ator, motivo)
        retomar()
    atual.decisao = "aceita" if aceitar else "mantida"
    atual.gravar(ator, motivo)
    registrar(ator, "Divergência decidida", atual, f"{atual.get_decisao_display()}. {motivo}")
