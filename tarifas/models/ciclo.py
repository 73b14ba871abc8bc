"""Where the next calculation starts: the unrounded state of the last published cycle, and the contract's figures."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from concessoes.models import Concessao
from concessoes.models.parametro import Contrato
from portal.calculo.metodo import Metodo
from tarifas.calculo.tabela import Tabela
from tarifas.models.acervo import Vigente, acervo, tabelas_em_vigor
from tarifas.models.publicacao import edicao_de
from tarifas.models.versao import Versao

ATOS_PROCURADOS = 50


@dataclass(frozen=True)
class Ciclo:
    vigentes: list[Vigente]
    estado: dict[str, Any]
    fiel: bool
    """Whether the tables in force are still those that this state produced."""


def _valores(tabela: Tabela) -> object:
    return tabela.linhas, tabela.custo_gas, tabela.acrescimo


def ultimo_ciclo(concessao: Concessao, em: date) -> Ciclo:
    vigentes = tabelas_em_vigor(concessao, em)
    atuais = {vigente.tabela.chave: vigente.tabela for vigente in vigentes}
    marcos = acervo().aplicaveis(concessao.slug, em)[-ATOS_PROCURADOS:][::-1]
    calculos = (edicao_de(marco.sha256).calculo for marco in marcos)
    calculo = next((calculo for calculo in calculos if calculo and calculo.estado), None)
    intactas = {
        t.chave
        for t in (calculo.tabelas if calculo else ())
        if t.chave in atuais and _valores(t) == _valores(atuais[t.chave])
    }
    estado = dict(calculo.estado) if calculo else {}
    # Gas keeps its state in the tables. One that staff changed by hand goes on from its published values.
    exatas = {tabela["chave"]: tabela["linhas"] for tabela in estado.get("tabelas", ()) if tabela["chave"] in intactas}
    estado["tabelas"] = [t.em_json() | ({"linhas": exatas[c]} if c in exatas else {}) for c, t in atuais.items()]
    return Ciclo(vigentes, estado, calculo is not None and len(intactas) == len(calculo.tabelas))


def ponto_de_partida(concessao: Concessao, metodo: Metodo, em: date, ciclo: Ciclo) -> dict[str, Any]:
    """The inputs of `metodo` that the portal already knows on the date `em`."""
    contrato = Contrato(concessao, em)
    dados = {
        **(ciclo.estado if metodo.continua else {}),
        **contrato.valores(),
        "arredondamento": concessao.arredondamento,
        "moeda": concessao.moeda,
    }
    if "rpu_segue_id" in dados:
        dados["rpu_segue_id"] = bool(dados["rpu_segue_id"])
    if multiplicadores := contrato.por_qualificador("multiplicador"):
        todos = {c["categoria"]: c["multiplicador"] for c in dados.get("categorias", ())} | multiplicadores
        dados["categorias"] = [{"categoria": nome, "multiplicador": valor} for nome, valor in todos.items()]
    if "grupos" not in dados:
        dados["grupos"] = [{"nome": nome} for nome in dict.fromkeys(v.tabela.grupo for v in ciclo.vigentes) if nome]
    return {nome: valor for nome, valor in dados.items() if nome in metodo.entrada.model_fields}


def ultima_janela(concessao: Concessao, em: date) -> str | None:
    """The last index month of the last reajuste: None if there was none, and "" if it was not made by the portal."""
    atos = acervo().aplicaveis(concessao.slug, em)
    ultimo = next((marco for marco in reversed(atos) if marco.natureza in ("reajuste", "revisao")), None)
    calculo = edicao_de(ultimo.sha256).calculo if ultimo else None
    return None if not ultimo else calculo.estado.get("indice_ate", "") if calculo else ""


def base_de(concessao: Concessao, em: date, exceto: str = "") -> dict[str, Any]:
    """The published versions whose tables are in force on a date, leaving out the act `exceto`."""
    donos = acervo().donos(concessao.slug, em, exceto=exceto)
    return {"em": em.isoformat(), "versoes": sorted({marco.sha256 for marco in donos.values()})}


def desatualizada(versao: Versao) -> bool:
    """Whether an act that this draft was built on has since been republished, revoked or overtaken."""
    if not versao.base or not versao.aberta:
        return False
    ato = versao.deliberacao
    return bool(base_de(ato.concessao, date.fromisoformat(versao.base["em"]), ato.slug) != versao.base)
