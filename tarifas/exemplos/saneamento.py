"""Retail water and sewage, all invented: a fixação, two reajustes in force and a third that has yet to start."""

from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from concessoes.models import Concessao
from portal.calculo.datas import somar_meses
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.calculo.tabela import Tabela
from tarifas.exemplos.base import Equipe, como_no_acervo

AVISO = "A concessão, o ato, as tarifas e os percentuais de reajuste são ilustrativos."
REAJUSTES_PCT = ("4.62", "4.83", "4.26")


def tabela_de(chave: str, titulo: str, fixo: str, precos: dict[int | None, str], **campos: Any) -> Tabela:
    linhas = [
        {"classe": n, "ate": ate, "fixo": fixo, "variavel": preco} for n, (ate, preco) in enumerate(precos.items(), 1)
    ]
    casas = {"variavel": [2] * len(linhas)}
    return Tabela.ler({"chave": chave, "titulo": titulo, "regra": "cascata", "linhas": linhas, "casas": casas} | campos)


def tabelas_basicas(minima: str, precos: dict[int | None, str]) -> list[Tabela]:
    return [
        tabela_de("residencial", "Residencial", minima, precos, esgoto_pct=80, tarifa_social=True),
        tabela_de("comercial", "Comercial", "30.20", {10: "6.40", 30: "11.25", None: "15.90"}, esgoto_pct=80),
    ]


def _tabelas() -> list[Tabela]:
    """One of each usual shape: a conta mínima, a sewage table of its own, and a minimum volume."""
    das_casas = {10: "0", 20: "5.48", 50: "9.12", None: "12.35"}
    return [
        tabela_de("residencial", "Residencial", "34.90", das_casas, esgoto_pct=80, tarifa_social=True),
        tabela_de("comercial", "Comercial", "28.40", {10: "5.95", 30: "10.70", None: "15.20"}),
        tabela_de(
            "comercial-esgoto",
            "Esgoto comercial",
            "21.30",
            {10: "4.46", 30: "8.03", None: "11.40"},
            esgoto_de="comercial",
        ),
        tabela_de("industrial", "Industrial", "0", {50: "11.85", None: "16.60"}, esgoto_pct=100, volume_minimo=20),
        tabela_de("publica", "Pública", "25.10", {20: "7.30", None: "11.05"}, esgoto_pct=80),
    ]


def fixar(equipe: Equipe, concessao: Concessao, tabelas: list[Tabela]) -> None:
    conteudo = Conteudo(tabelas, ("Tarifas de água e de esgoto",))
    texto = como_no_acervo(concessao.inicio, concessao.inicio - timedelta(35), AVISO)
    ementa = "Fixa as tarifas de abastecimento de água e de esgotamento sanitário."
    equipe.levar_ao_diario(
        criar_deliberacao(equipe.arquivista, concessao, conteudo, natureza="fixacao", ementa=ementa, **texto)
    )


def carregar(equipe: Equipe) -> None:
    """The last reajuste starts on the first day of next month."""
    hoje: date = timezone.localdate()
    inicio = somar_meses(hoje.replace(day=1), 1 - 12 * len(REAJUSTES_PCT))
    empresa = "Saneamento de Exemplo (ilustrativa)"
    concessao = equipe.concessao_ilustrativa("saneamento", "Água e Esgoto Municipal", "saneamento", empresa, inicio)
    fixar(equipe, concessao, _tabelas())
    equipe.regra(concessao, "IPCA", defasagem=3, automatico=False)
    for ano, pct in enumerate(REAJUSTES_PCT, 1):
        vigencia = somar_meses(inicio, 12 * ano)
        texto = como_no_acervo(vigencia, min(vigencia - timedelta(35), hoje - timedelta(3)), AVISO)
        equipe.publicar_calculo(concessao, "reajuste-linear", {"reajuste_pct": pct}, natureza="reajuste", **texto)
