"""The tables in force on a day as one file, in the layouts of an act's own files."""

from collections.abc import Callable, Sequence
from dataclasses import asdict

from django.conf import settings

from portal.calculo.datas import formatar_data
from portal.calculo.modelo import json_canonico
from portal.pdf import compor
from portal.planilhas.escrita import Aba, Celula, escrever_csv, escrever_xlsx
from tarifas.calculo.apresentacao import compilacao as dizeres
from tarifas.calculo.apresentacao.compilacao import Compilacao, Compilada
from tarifas.calculo.apresentacao.impressa import imprimir
from tarifas.documentos.planilhas import aba_da_tabela, linhas_do_csv


def _csv(c: Compilacao) -> bytes:
    linhas = linhas_do_csv([t.tabela for t in c.tabelas], [t.ilustrativo for t in c.tabelas])
    origens = [(t.deliberacao, t.versao, t.vigente_desde) for t in c.tabelas for _ in t.tabela.linhas]
    ao_lado: list[tuple[Celula, ...]] = [dizeres.COLUNAS_DA_ORIGEM, *origens]
    pares = zip(linhas, ao_lado, strict=True)
    return escrever_csv([*linha, *origem] for linha, origem in pares)


def _aba(t: Compilada) -> Aba:
    valores: tuple[Celula, ...] = (t.ato, str(t.versao), t.vigente_desde, t.mudanca, dizeres.AVISO)
    rotulos = (*dizeres.ROTULOS_DA_ORIGEM, dizeres.ROTULO_DA_MUDANCA, dizeres.ROTULO_DO_AVISO)
    origem: list[list[Celula]] = [[rotulo, valor] for rotulo, valor in zip(rotulos, valores, strict=True) if valor]
    return aba_da_tabela(t.tabela, t.ilustrativo, origem)


def _xlsx(c: Compilacao) -> bytes:
    valores: list[Sequence[Celula]] = [[c.em], [c.conhecido_em], [c.mudanca], c.ressalvas, [c.ilustrativo], c.origens()]
    capa: list[list[Celula]] = [[c.titulo], [dizeres.AVISO]]
    for rotulo, seus in zip(dizeres.ROTULOS_DA_CAPA, valores, strict=True):
        capa += [[rotulo, valor] for valor in seus if valor]
    return escrever_xlsx([Aba(dizeres.ROTULO_DO_AVISO, capa, -1), *map(_aba, c.tabelas)])


def _pdf(c: Compilacao) -> bytes:
    tabelas = [t.tabela for t in c.tabelas]
    dados = {
        **{nome: getattr(c, nome) for nome in ("titulo", "mudanca", "ressalvas", "ilustrativo")},
        "agencia": c.agencia.em_json(),
        "aviso": dizeres.AVISO,
        "conhecido_em": formatar_data(c.conhecido_em),
        "pagina": f"{settings.PORTAL_URL}/concessoes/{c.slug}/",
        "origens": c.origens(),
        "tabelas": [
            asdict(imprimir(t.tabela, tabelas))
            | {"origem": t.origem, "mudanca": t.mudanca, "ilustrativa": bool(t.ilustrativo)}
            for t in c.tabelas
        ],
    }
    return compor("vigentes", dados, json_canonico([tabela.em_json() for tabela in tabelas]))


GERADORES: dict[str, Callable[[Compilacao], bytes]] = {"csv": _csv, "xlsx": _xlsx, "pdf": _pdf}
