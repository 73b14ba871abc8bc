"""Where the next calculation starts: the unrounded state of the last published cycle, and the contract's figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from concessoes.calculo.parametros import PARAMETROS
from concessoes.models import Concessao
from concessoes.models.fontes import Fontes
from portal.calculo.metodo import Metodo
from tarifas.calculo.revisao import PREFIXO as DA_REVISAO
from tarifas.calculo.revisao import VARIACAO
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.reajuste import Partida
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco, aplicaveis, tabelas_vigentes
from tarifas.models.acervo import Vigente, acervo, com_tabelas, edicao_do_marco
from tarifas.models.versao import Versao

ATOS_PROCURADOS = 50
DO_CICLO = ("indice_ate", "data_base", "financeiro_pct")
"""State that belongs to one act, and that the next does not inherit."""


@dataclass(frozen=True)
class Ciclo:
    vigentes: list[Vigente]
    estado: dict[str, Any]
    fiel: bool
    """Whether the tables in force are still those that this state produced."""
    atos: Sequence[Marco] = ()
    """Those that have come into force, oldest first."""
    origem: Marco | None = None
    """The act whose calculation left the state."""

    @property
    def de_partida(self) -> list[Marco]:
        """The versions that a calculation from here rests on."""
        usados = {vigente.marco for vigente in self.vigentes} | ({self.origem} if self.origem else set())
        return sorted(usados, key=lambda marco: marco.sequencia)

    @property
    def do_setor(self) -> dict[str, Any]:
        """What the state holds beside the tables, while it still gives those in force."""
        estado = self.estado if self.fiel and self.vigentes else {}
        return {nome: valor for nome, valor in estado.items() if nome not in ("tabelas", *DO_CICLO)}

    @property
    def financeiro_pct(self) -> Decimal:
        """The financial terms that the tariffs in force carry. A revisão or a fixação sets tariffs with none."""
        ultimo = next((marco for marco in reversed(self.atos) if marco.natureza != "atualizacao"), None)
        return Decimal(estado_de(ultimo).get("financeiro_pct", 0) if ultimo and VARIACAO not in self.estado else 0)

    @property
    def ultimo_reajuste(self) -> Marco | None:
        return next((marco for marco in reversed(self.atos) if marco.natureza in ("reajuste", "revisao")), None)


def _valores(tabela: Tabela) -> object:
    return tabela.linhas, tabela.custo_gas, tabela.acrescimo


def _antes_de(marcos: list[Marco], ato: str) -> list[Marco]:
    """All but the act itself, and those published after it for its own first day, which were built on it."""
    proprias = [marco for marco in marcos if marco.ato == ato]
    fora = {ato} | {
        marco.ato
        for marco in (marcos if proprias else ())
        if marco.versao == 1
        and marco.sequencia > proprias[0].sequencia
        and marco.vigencia_inicio == proprias[-1].vigencia_inicio
    }
    return [marco for marco in marcos if marco.ato not in fora]


def _situacao(concessao: str, em: date, exceto: str, ate: int | None) -> tuple[list[Marco], dict[str, Marco]]:
    def apurar() -> tuple[list[Marco], dict[str, Marco]]:
        marcos = _antes_de([m for m in indice.da_concessao(concessao) if ate is None or m.sequencia <= ate], exceto)
        return aplicaveis(marcos, em, date.max), tabelas_vigentes(marcos, em, date.max)

    indice = acervo()
    return indice.lembrar(("ciclo", em, exceto, ate), apurar, concessao)


def ultimo_ciclo(concessao: Concessao, em: date, exceto: str = "", ate: int | None = None) -> Ciclo:
    """Without the act `exceto`, and counting only the publications up to number `ate`."""
    atos, donos = _situacao(concessao.slug, em, exceto, ate)
    vigentes = com_tabelas(donos)
    atuais = {vigente.tabela.chave: vigente.tabela for vigente in vigentes}
    calculos = ((marco, edicao_do_marco(marco).calculo) for marco in atos[-ATOS_PROCURADOS:][::-1])
    origem, calculo = next(((marco, c) for marco, c in calculos if c and c.estado), (None, None))
    intactas = {
        t.chave
        for t in (calculo.tabelas if calculo else ())
        if t.chave in atuais and _valores(t) == _valores(atuais[t.chave])
    }
    estado = {n: v for n, v in calculo.estado.items() if not n.startswith(DA_REVISAO)} if calculo else {}
    # Some sectors keep their state in the tables. One that staff changed by hand goes on as published.
    exatas = {tabela["chave"]: tabela["linhas"] for tabela in estado.get("tabelas", ()) if tabela["chave"] in intactas}
    estado["tabelas"] = [t.em_json() | ({"linhas": exatas[c]} if c in exatas else {}) for c, t in atuais.items()]
    return Ciclo(vigentes, estado, calculo is not None and len(intactas) == len(calculo.tabelas), atos, origem)


def ponto_de_partida(
    concessao: Concessao,
    metodo: Metodo,
    em: date,
    ciclo: Ciclo,
    fontes: Fontes | None = None,
    dados: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """The inputs of `metodo` that the portal knows on the date `em`, read through `fontes` unless `dados` has them."""
    fontes, campos = fontes or Fontes(concessao), metodo.entrada.model_fields
    a_ler = [nome for nome in campos if nome not in (dados or {})]
    partida = {**(ciclo.estado if metodo.continua else {}), "vigencia": em}
    partida |= {"setor": concessao.setor, "estado_do_setor": ciclo.do_setor}
    partida |= {n: p.valor for n in a_ler if n in PARAMETROS and (p := fontes.parametro(n, em))}
    partida |= {nome: fontes.do_contrato(nome) for nome in ("arredondamento", "moeda") if nome in a_ler}
    vigentes = [vigente.tabela for vigente in ciclo.vigentes]
    oferta = Partida(partida, campos, a_ler, vigentes, lambda nome: fontes.por_qualificador(nome, em))
    SETORES[concessao.setor].partida(oferta)
    return {nome: valor for nome, valor in {**oferta.dados, **(dados or {})}.items() if nome in campos}


def estado_de(marco: Marco) -> dict[str, Any]:
    calculo = edicao_do_marco(marco).calculo
    return calculo.estado if calculo else {}


def fim_da_janela(marco: Marco) -> str:
    """The last index month of a reajuste, or "" if the portal did not read its index."""
    return str(estado_de(marco).get("indice_ate", ""))


def ultima_janela(concessao: Concessao, em: date) -> str | None:
    """The last index month of the last reajuste: None if there was none, and "" if it was not made by the portal."""
    return fim_da_janela(ultimo) if (ultimo := ultimo_ciclo(concessao, em).ultimo_reajuste) else None


def base_de(concessao: Concessao, em: date, exceto: str = "") -> dict[str, Any]:
    """The published versions whose tables are in force on a date, leaving out the act `exceto`."""
    donos = acervo().donos(concessao.slug, em, exceto=exceto)
    base = {"em": em.isoformat(), "versoes": sorted({marco.sha256 for marco in donos.values()})}
    if any(marco.efeitos or acervo().incidentes(marco.ato, em) for marco in set(donos.values())):
        # Amended or partly revoked, the versions alone no longer say which tables are in force.
        return base | {"tabelas": {chave: marco.sha256 for chave, marco in donos.items()}}
    return base


def mesma_base(uma: Mapping[str, Any], outra: Mapping[str, Any]) -> bool:
    return all(uma.get(nome) == outra.get(nome) for nome in ("versoes", "tabelas"))


def desatualizada(versao: Versao) -> bool:
    """Whether something that this draft was built on differs today, or something new would now be read."""
    from tarifas.models.roteiro.confronto import confrontar  # which builds on this module

    return versao.aberta and confrontar(versao).desatualizado
