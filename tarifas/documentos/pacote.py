"""A concession's whole history as a Frictionless Data Package."""

import io
import json
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from portal.arquivos import sha256
from portal.planilhas.escrita import Celula, escrever_csv
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA
from tarifas.calculo.ato import Gazeta
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.tabela import DA_CONTA
from tarifas.calculo.tipos import TIPOS, TipoDeTabela
from tarifas.calculo.vigencia import Marco, tabelas_vigentes, viradas
from tarifas.documentos.planilhas import celula_da_ficha

_FORMATOS: dict[str, dict[str, str]] = {"date": {"format": "%d/%m/%Y"}, "number": {"decimalChar": ","}}
_VERSAO = [("ato", "string", "Ato"), ("versao", "integer", "Versão")]
_DA_FICHA = (*DA_CONTA, "repassadas")
_TABELA = [*_VERSAO, ("tabela", "string", "Chave da tabela")]


@dataclass
class _Planilha:
    titulo: str
    campos: list[tuple[str, str, str]]
    chave: tuple[str, ...]
    pai: str = ""
    linhas: list[Sequence[Celula]] = field(default_factory=list)

    def esquema(self) -> dict[str, Any]:
        campos = [
            {"name": n, "type": tipo, "title": titulo, **_FORMATOS.get(tipo, {})} for n, tipo, titulo in self.campos
        ]
        ligacao = [nome for nome, _, _ in (_VERSAO if self.pai == "versoes" else _TABELA)]
        estrangeiras = [{"fields": ligacao, "reference": {"resource": self.pai, "fields": ligacao}}]
        return {"fields": campos, "primaryKey": list(self.chave)} | ({"foreignKeys": estrangeiras} if self.pai else {})


def _textos(**titulos: str) -> list[tuple[str, str, str]]:
    return [(nome, "string", titulo) for nome, titulo in titulos.items()]


def _planilhas() -> dict[str, _Planilha]:
    datas = [("data", "date", "Data do ato"), ("publicada_em", "date", "Publicação"), ("vale_desde", "date", "Efeitos")]
    do_ato = _textos(
        titulo="Título",
        natureza="Natureza",
        ementa="Ementa",
        diario="Diário oficial, como consta da versão",
        motivo_republicacao="Motivo da republicação",
        ilustrativo="Aviso de dados ilustrativos",
        sha256="SHA-256 do JSON da versão",
    )
    informado = [
        ("diario_informado", "string", "Diário oficial informado ou corrigido depois; prevalece sobre o da versão"),
        ("diario_informado_em", "date", "Data do diário informado depois"),
    ]
    custos = [("custo_gas", "number", "Custo do gás incluído"), ("acrescimo", "number", "Custo do gás a acrescer")]
    da_tabela = _textos(titulo="Título", tipo="Tipo", regra="Regra", moeda="Moeda", inclui="Inclui", notas="Notas")
    numeros = ("volume_minimo", "esgoto_pct")
    da_conta = [(nome, "number" if nome in numeros else "string", ROTULOS_DA_FICHA[nome]) for nome in _DA_FICHA]
    periodo = [("inicio", "date", "Primeiro dia"), ("fim", "date", "Último dia; vazio se ainda vigora")]
    return {
        "versoes": _Planilha("Versões publicadas", _VERSAO + datas + do_ato + informado, ("ato", "versao")),
        "revogacoes": _Planilha(
            "Revogações", _VERSAO + _textos(revogado="Ato revogado"), ("ato", "versao", "revogado"), "versoes"
        ),
        "tabelas": _Planilha(
            "Tabelas", _TABELA + da_tabela + custos + da_conta, ("ato", "versao", "tabela"), "versoes"
        ),
        "vigencias": _Planilha("Quando cada tabela vigorou", _TABELA + periodo, ("tabela", "inicio"), "tabelas"),
    }


def _de_linhas(tipo: TipoDeTabela) -> _Planilha:
    titulos = {c.nome: f"{c.rotulo} até (m³ no período da tabela)" for c in tipo.colunas if c.papel == "limite"}
    colunas = [
        (c.nome, "string" if c.papel == "chave" else "number", titulos.get(c.nome, c.cabecalho())) for c in tipo.colunas
    ]
    campos = [*_TABELA, ("linha", "integer", "Linha"), *colunas]
    return _Planilha(tipo.rotulo, campos, ("ato", "versao", "tabela", "linha"), "tabelas")


def _incluir(planilhas: dict[str, _Planilha], e: Edicao, resumo: str, gazeta: Gazeta | None) -> None:
    assert e.publicacao
    versao = (e.slug, e.versao)
    textos = (e.titulo, e.natureza, e.ementa, e.publicacao.diario, e.motivo_republicacao, e.ilustrativo, resumo)
    informado = (gazeta.diario, gazeta.data) if gazeta else (None, None)
    planilhas["versoes"].linhas.append((*versao, e.data, e.publicacao.data, e.vale_desde, *textos, *informado))
    planilhas["revogacoes"].linhas += [(*versao, revogado.slug) for revogado in e.revoga]
    for t in e.tabelas:
        ficha = (t.titulo, t.tipo, t.regra, t.moeda, ", ".join(t.inclui), "\n".join(t.notas), t.custo_gas, t.acrescimo)
        planilhas["tabelas"].linhas.append(
            (*versao, t.chave, *ficha, *(celula_da_ficha(t, nome) for nome in _DA_FICHA))
        )
        destino = planilhas.setdefault(f"linhas-{t.tipo}", _de_linhas(TIPOS[t.tipo]))
        for i, linha in enumerate(t.linhas, 1):
            celulas = ((c.papel, linha.get(c.nome)) for c in t.especie.colunas)
            destino.linhas.append((*versao, t.chave, i, *(Decimal(v) if v and p != "chave" else v for p, v in celulas)))


def _vigencias(marcos: Sequence[Marco]) -> list[Sequence[Celula]]:
    periodos: list[list[Celula]] = []
    abertos: dict[tuple[str, int, str], list[Celula]] = {}
    for dia in viradas(marcos):
        atuais = [(m.ato, m.versao, chave) for chave, m in tabelas_vigentes(marcos, dia, date.max).items()]
        for encerrado in abertos.keys() - atuais:
            abertos.pop(encerrado)[-1] = dia - timedelta(1)
        for novo in (atual for atual in atuais if atual not in abertos):
            abertos[novo] = [*novo, dia, None]
            periodos.append(abertos[novo])
    return list(periodos)


def gerar_pacote(
    slug: str, nome: str, marcos: Sequence[Marco], conteudos: Iterable[str], gazetas: Mapping[str, Gazeta] | None = None
) -> bytes:
    """The same history always gives the same bytes, so its ETag holds across server processes.

    `gazetas` has, by a version's SHA-256, the reference that staff gave after it was frozen.
    """
    planilhas, recursos, saida = _planilhas(), [], io.BytesIO()
    with zipfile.ZipFile(saida, "w") as pacote:

        def gravar(caminho: str, conteudo: bytes) -> dict[str, Any]:
            pacote.writestr(zipfile.ZipInfo(caminho), conteudo, zipfile.ZIP_DEFLATED)
            return {"path": caminho, "bytes": len(conteudo), "hash": f"sha256:{sha256(conteudo)}"}

        for conteudo in conteudos:
            edicao, resumo = Edicao.model_validate_json(conteudo), sha256(conteudo.encode())
            _incluir(planilhas, edicao.de(slug), resumo, (gazetas or {}).get(resumo))
            arquivo = f"{edicao.slug}-v{edicao.versao}"
            descricao = {"name": arquivo, "title": edicao.titulo, "type": "json", "format": "json"}
            recursos.append(descricao | gravar(f"atos/{arquivo}.json", conteudo.encode()))
        planilhas["vigencias"].linhas = _vigencias(marcos)
        csv = {"profile": "tabular-data-resource", "format": "csv", "mediatype": "text/csv", "encoding": "utf-8-sig"}
        tabulares = [
            {"name": chave, "title": p.titulo, **csv, "dialect": {"delimiter": ";"}, "schema": p.esquema()}
            | gravar(f"{chave}.csv", escrever_csv([[campo for campo, _, _ in p.campos], *p.linhas]))
            for chave, p in planilhas.items()
        ]
        aviso = " Contém dados ilustrativos." if any(marco.ilustrativo for marco in marcos) else ""
        descritor = {
            "profile": "data-package",
            "name": f"tarifas-{slug}",
            "title": f"Histórico tarifário: {nome}",
            "description": f"Todas as versões publicadas, com suas tabelas e vigências.{aviso}",
            "resources": tabulares + recursos,
        }
        gravar("datapackage.json", json.dumps(descritor, ensure_ascii=False, indent=2).encode())
    return saida.getvalue()
