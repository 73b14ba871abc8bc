"""The form of any `Modelo`: a field for each value and a grid for each list. Nobody types JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from django import forms
from django.http import QueryDict

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.descricao import Campo, em_palavras
from portal.calculo.erros import Recusa
from portal.calculo.texto import limpar
from portal.campos import para_digitar
from portal.planilhas.preenchimento import Preenchimento, coluna_livre, colunas_de

LINHAS_EM_BRANCO, COLUNAS_EM_BRANCO = 2, 2


@dataclass(frozen=True)
class Casa:
    """One box of a grid."""

    nome: str
    rotulo: str
    texto: str
    numerica: bool = False
    erro: str = ""
    opcoes: Sequence[str] = ()


def _texto(celula: Celula) -> str:
    return para_digitar(celula) if isinstance(celula, Decimal) else como_texto(celula)


def linhas_postadas(post: QueryDict, nomes: dict[str, str]) -> list[dict[str, Any]]:
    """A grid's rows that are not blank. `nomes` maps each column to the name of its boxes."""
    linhas = zip_longest(*(post.getlist(caixa) for caixa in nomes.values()), fillvalue="")
    return [dict(zip(nomes, linha, strict=True)) for linha in linhas if any(map(str.strip, linha))]


def do_formulario(campos: Sequence[Campo], post: QueryDict) -> Preenchimento:
    novo = Preenchimento(campos)
    novo.valores = {campo.nome: str(post.get(campo.nome, "")) for campo in novo.simples}
    for lista in novo.de_listas:
        nomes = {campo.nome: f"{lista.nome}-{campo.nome}" for campo in lista.campos if campo.simples}
        for i, titulo in enumerate(map(limpar, post.getlist(f"{lista.nome}--titulo"))):
            caixa = f"{lista.nome}--{i}"
            if titulo or any(post.getlist(caixa)):
                nomes[titulo if titulo and titulo not in nomes else f"coluna sem nome próprio {i + 1}"] = caixa
        novo.listas[lista.nome] = linhas_postadas(post, nomes)
    return novo


def _campo(campo: Campo) -> forms.Field:
    widget: forms.Widget = forms.TextInput({"class": "" if campo.tipo == "texto" else "numero", "autocomplete": "off"})
    if campo.opcoes:
        vazia = [("", "–")] if campo.padrao is None else []
        widget = forms.Select(choices=vazia + [(rotulo, rotulo) for rotulo in campo.opcoes.values()])
    exigido = campo.obrigatorio or campo.padrao is not None
    return forms.Field(label=campo.rotulo, help_text=campo.ajuda, required=exigido, widget=widget)


def formulario_de(preenchimento: Preenchimento, recusa: Recusa | None = None) -> forms.Form:
    """It only shows: the cells are read by `Preenchimento` and checked by the model."""
    formulario = forms.Form({nome: _texto(celula) for nome, celula in preenchimento.valores.items()})
    formulario.full_clean()
    formulario.fields.update({campo.nome: _campo(campo) for campo in preenchimento.simples})
    for problema in recusa.problemas[:30] if recusa else ():
        if problema.local in formulario.fields:
            formulario.add_error(problema.local, problema.mensagem)
        else:
            local = em_palavras(preenchimento.campos, problema.local)
            formulario.add_error(None, f"{local}: {problema.mensagem}" if local else problema.mensagem)
    return formulario


def grades_de(preenchimento: Preenchimento, recusa: Recusa | None = None) -> list[dict[str, Any]]:
    erros = {p.local.replace(".referencia.", "."): p.mensagem for p in recusa.problemas} if recusa else {}
    grades = []
    for lista in preenchimento.de_listas:
        linhas = preenchimento.listas.get(lista.nome, [])
        proprias = sum(campo.simples for campo in lista.campos)
        colunas = colunas_de(lista, linhas) + [Campo("", "", "numero")] * (
            COLUNAS_EM_BRANCO if coluna_livre(lista) else 0
        )
        casas = [
            [
                Casa(
                    f"{lista.nome}-{c.nome}" if j < proprias else f"{lista.nome}--{j - proprias}",
                    c.rotulo or "Nova coluna",
                    _texto(linha.get(c.nome, "")),
                    c.tipo in ("numero", "inteiro"),
                    erros.get(f"{lista.nome}[{i}].{c.nome}", ""),
                    list(c.opcoes.values()),
                )
                for j, c in enumerate(colunas)
            ]
            for i, linha in enumerate([*linhas, *[{}] * LINHAS_EM_BRANCO])
        ]
        cabecalho, livres = [c.rotulo for c in colunas[:proprias]], [c.rotulo for c in colunas[proprias:]]
        grades.append(
            {"lista": lista, "cabecalho": cabecalho, "livres": livres, "linhas": casas, "quantas": len(linhas)}
        )
    return grades
