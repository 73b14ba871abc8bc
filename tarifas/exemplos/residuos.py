"""Solid waste: the first contract year."""

from datetime import date

from tarifas.exemplos.base import Equipe


def carregar(equipe: Equipe) -> None:
    empresa = "Limpeza de Exemplo (ilustrativa)"
    concessao = equipe.concessao_ilustrativa(
        "residuos", "Resíduos Sólidos Regionais", "residuos", empresa, date(2025, 1, 1)
    )
    equipe.parametro(concessao, "id_pct", "48.58")
    aviso = "O ato e as datas são ilustrativos. A base foi deduzida da Tabela 1 da estrutura tarifária do contrato."
    ementa = "Fixa as tarifas de manejo de resíduos sólidos do primeiro ano do contrato."
    equipe.fixar_tarifas(concessao, "residuos", {"base": "2.0084"}, ementa, aviso)
