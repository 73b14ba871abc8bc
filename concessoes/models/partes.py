"""The parties that an account speaks for, and the repasses and measurements as items of their accounts."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils.timezone import localdate

from concessoes.calculo.posicao import ZERO, Movimento, Titulo
from concessoes.calculo.repasses import DA_AGENCIA
from concessoes.calculo.saldos import Item
from concessoes.models.acesso import (
    Municipio,
    com_trocas,
    concessoes_concedidas,
    da_agencia,
    empresa_em,
    empresas_proprias,
    municipios_proprios,
)
from concessoes.models.cadastro import Agencia, Concessao, Concessionaria
from concessoes.models.livro import encargos_ate_hoje
from concessoes.models.medicao import Medicao, medicoes_visiveis
from concessoes.models.repasse import Repasse
from concessoes.models.visiveis import repasses_visiveis

PAPEIS: dict[type[Any], str] = {
    Agencia: "agencia",
    Concessionaria: "concessionaria",
    Concessao: "concedente",
    Municipio: "municipio",
}
"""A poder concedente has no record of its own: it is known by its concession."""
Registro = Agencia | Concessionaria | Concessao | Municipio


@dataclass(frozen=True)
class Parte:
    chave: str
    nome: str

    @classmethod
    def de(cls, registro: Registro) -> "Parte":
        nome = f"Poder concedente de {registro}" if isinstance(registro, Concessao) else str(registro)
        return cls(f"{PAPEIS[type(registro)]}-{registro.pk}", nome)


def partes_de(conta: User) -> list[Parte]:
    """Staff speak for each agency that has booked something."""
    agencias = Agencia.objects.filter(pk__in=Repasse.objects.values("concessao__agencia")) if da_agencia(conta) else ()
    proprias = [*agencias, *empresas_proprias(conta), *concessoes_concedidas(conta), *municipios_proprios(conta)]
    return [Parte.de(registro) for registro in proprias]


def partes_da_concessao(concessao: Concessao) -> list[Parte]:
    antigas = [troca.anterior for troca in concessao.trocas.select_related("anterior")]
    todas: list[Registro] = [concessao.concessionaria, *antigas, concessao, *concessao.municipios.all()]
    return list(dict.fromkeys(map(Parte.de, todas)))


def parte_visivel(conta: User, chave: str) -> Parte | None:
    """One of the account's own; for staff, any."""
    if not da_agencia(conta):
        return next((parte for parte in partes_de(conta) if parte.chave == chave), None)
    todas = (Parte.de(r) for modelo, papel in PAPEIS.items() if chave.startswith(papel) for r in modelo.objects.all())
    return next((parte for parte in todas if parte.chave == chave), None)


def _item(titulo: Titulo, paga: Registro, recebe: Registro, concessao: Concessao, **extras: Any) -> Item:
    partes = Parte.de(paga).chave, Parte.de(recebe).chave
    return Item(
        titulo, *partes, concessao.nome, concessao.moeda, concessao.hoje(), ilustrativo=concessao.ilustrativa, **extras
    )


def _movimentos(repasse: Repasse) -> tuple[Movimento, ...]:
    return (
        *(Movimento(str(x), localdate(x.lancado_em), x.valor, x.origem) for x in repasse.lancamentos.all()),
        *(Movimento(str(x), x.pago_em, -x.valor, x.comprovante) for x in repasse.pagamentos.all()),
    )


def itens_de_repasses(repasses: Iterable[Repasse], *, movimentos: bool = False) -> list[Item]:
    """Prefetch `com_trocas`, and for `movimentos` the entries and payments."""
    todos, itens = list(repasses), []
    encargos = encargos_ate_hoje([r for r in todos if r.situacao == "vencido"])
    for r in todos:
        empresa, endereco = empresa_em(r.concessao, r.competencia), reverse("area-repasse", args=[r.pk])
        detalhe = _movimentos(r) if movimentos else ()
        titulo = Titulo(str(r), endereco, str(empresa), r.credor, r.competencia, r.vencimento, r.valor, r.pago, detalhe)
        credor = r.concessao.agencia if r.tipo in DA_AGENCIA else r.concessao
        itens.append(_item(titulo, empresa, credor, r.concessao, encargos=encargos.get(r.pk, ZERO)))
    return itens


def _itens_de_medicoes(medicoes: QuerySet[Medicao]) -> list[Item]:
    """The municipality pays, except an adjustment in its favour."""
    itens = []
    for medicao in medicoes.defer("pesagens", "memoria"):
        municipio, concessao = medicao.municipio, medicao.municipio.concessao
        empresa = empresa_em(concessao, medicao.competencia)
        for titulo in medicao.titulos():
            devolve = titulo.devedor != str(municipio)
            itens.append(_item(titulo, empresa if devolve else municipio, municipio if devolve else empresa, concessao))
    return itens


def repasses_pendentes(conta: User) -> QuerySet[Repasse]:
    """Of every year, those unpaid or overpaid."""
    return repasses_visiveis(conta).exclude(valor=F("pago")).prefetch_related(*com_trocas("concessao__"))


def itens_pendentes(conta: User) -> list[Item]:
    todos = itens_de_repasses(repasses_pendentes(conta)) + _itens_de_medicoes(medicoes_visiveis(conta))
    return [item for item in todos if item.titulo.saldo]


def repasses_com_movimentos(conta: User) -> QuerySet[Repasse]:
    todos = repasses_visiveis(conta).order_by("competencia", "id")
    return todos.prefetch_related("lancamentos", "pagamentos", *com_trocas("concessao__"))


def itens_com_movimentos(conta: User) -> list[Item]:
    todos = itens_de_repasses(repasses_com_movimentos(conta), movimentos=True)
    return sorted(todos + _itens_de_medicoes(medicoes_visiveis(conta)), key=lambda item: item.titulo.competencia)
