"""A `Modelo` as a person fills it in: labelled fields and lists, and typed cells read into its data."""

import re
import types
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import Field
from pydantic.fields import FieldInfo

from portal.calculo.arredondamento import MODOS
from portal.calculo.colunas import Celula, como_texto, convencao_das, defeito_de, fora_de_percentual, ler_coluna
from portal.calculo.datas import formatar_data, formatar_mes, ler_data, ler_mes
from portal.calculo.erros import Recusa
from portal.calculo.modelo import EM_CENTAVOS, LEITURA_DE_MES, Modelo
from portal.calculo.numeros import Convencao
from portal.calculo.texto import citar, em_chave, enumerar

SIM_OU_NAO = {"sim": "Sim", "nao": "Não"}
_LOGICOS = dict.fromkeys(("sim", "s", "x", "1", "true", "verdadeiro"), True) | dict.fromkeys(
    ("nao", "n", "0", "false", "falso"), False
)


@dataclass(frozen=True)
class Campo:
    nome: str
    rotulo: str
    tipo: str
    """numero, inteiro, logico, opcao, data, mes, texto; lista (of `campos`); colunas (numbers under free names);
    outro.
    """
    obrigatorio: bool = False
    padrao: Any = None
    ajuda: str = ""
    opcoes: Mapping[str, str] = field(default_factory=dict)
    apelidos: tuple[str, ...] = ()
    campos: tuple["Campo", ...] = ()
    milhar: bool = False
    """For a number that cannot have three decimal places, so that a point before three digits marks thousands."""
    por_nome: bool = False
    """For a list: the model holds it as an object keyed by the `nome` column."""

    @property
    def simples(self) -> bool:
        return self.tipo not in ("lista", "colunas", "outro")

    @property
    def percentual(self) -> bool:
        return self.nome.endswith("_pct") or "%" in self.rotulo


def escolha(rotulo: str, opcoes: Mapping[str, str], padrao: Any = ...) -> Any:
    return Field(padrao, title=rotulo, json_schema_extra={"x-rotulos": dict(opcoes)})


def com_apelidos(rotulo: str, *apelidos: str, padrao: Any = ...) -> Any:
    return Field(padrao, title=rotulo, json_schema_extra={"x-apelidos": list(apelidos)})


def modo_de_arredondar() -> Any:
    return escolha("Arredondamento", MODOS, "meio_acima")


def _miolo(anotacao: Any) -> tuple[Any, list[Any]]:
    """The type inside `Annotated[...]` and `... | None`, and the metadata met on the way."""
    if get_origin(anotacao) is Annotated:
        return _miolo(get_args(anotacao)[0])[0], list(get_args(anotacao)[1:])
    if get_origin(anotacao) in (Union, types.UnionType):
        return _miolo(next(parte for parte in get_args(anotacao) if parte is not type(None)))
    return anotacao, []


def _campo(nome: str, info: FieldInfo) -> Campo:
    tipo, marcas = _miolo(info.annotation)
    extras: Any = info.json_schema_extra or {}
    base: dict[str, Any] = {
        "nome": nome,
        "rotulo": info.title or nome,
        "obrigatorio": info.is_required(),
        "padrao": None if info.is_required() else info.default,
        "ajuda": info.description or "",
        "milhar": any(marca is EM_CENTAVOS for marca in [*marcas, *info.metadata]),
        "apelidos": tuple(extras.get("x-apelidos", ())),
    }
    if get_origin(tipo) is Literal:
        return Campo(**base, tipo="opcao", opcoes=extras.get("x-rotulos") or {v: v for v in get_args(tipo)})
    if get_origin(tipo) in (tuple, dict):
        por_nome = get_origin(tipo) is dict
        item = _miolo(get_args(tipo)[por_nome])[0]
        if item is Decimal:
            return Campo(**base, tipo="colunas")
        campos = descrever(item) if isinstance(item, type) and issubclass(item, Modelo) else ()
        if not campos or any(campo.tipo in ("lista", "outro") for campo in campos):
            return Campo(**base, tipo="outro")
        nomeado = (Campo("nome", "Nome", "texto", obrigatorio=True),) if por_nome else ()
        return Campo(**base, tipo="lista", campos=nomeado + campos, por_nome=por_nome)
    if any(marca is LEITURA_DE_MES for marca in [*marcas, *info.metadata]):
        return Campo(**base, tipo="mes")
    nomes = {Decimal: "numero", int: "inteiro", bool: "logico", date: "data", str: "texto"}
    return Campo(**base, tipo=nomes.get(tipo, "outro"), opcoes=SIM_OU_NAO if tipo is bool else {})


@cache
def descrever(modelo: type[Modelo]) -> tuple[Campo, ...]:
    return tuple(_campo(nome, info) for nome, info in modelo.model_fields.items())


def _opcao(campo: Campo, texto: str) -> Any:
    aceitas = _LOGICOS if campo.tipo == "logico" else {em_chave(t): v for v, r in campo.opcoes.items() for t in (v, r)}
    if em_chave(texto) not in aceitas:
        raise Recusa(f"{citar(texto)} não vale aqui; use {enumerar(campo.opcoes.values(), 'ou')}.")
    return aceitas[em_chave(texto)]


def _ler(campo: Campo, celula: Celula) -> Any:
    if not (texto := como_texto(celula)):
        return None
    if defeito := defeito_de(texto):
        return defeito
    try:
        if campo.opcoes:
            return _opcao(campo, texto)
        return ler_data(texto) if campo.tipo == "data" else ler_mes(texto) if campo.tipo == "mes" else texto
    except Recusa as recusa:
        return recusa


def _numeros(campo: Campo, celulas: Sequence[Celula], geral: Convencao | None) -> list[Any]:
    return [
        fora_de_percentual(celula) if isinstance(celula, str) and "%" in celula and not campo.percentual else numero
        for celula, numero in zip(celulas, ler_coluna(celulas, geral, milhar=campo.milhar), strict=True)
    ]


def ler_colunas(
    campos: Sequence[Campo], linhas: Sequence[Mapping[str, Celula]], digitado: bool = False
) -> list[dict[str, Any]]:
    """Each row's values by field name, a `Recusa` standing for a bad cell. Empty cells are left out."""
    colunas = {campo.nome: [linha.get(campo.nome, "") for linha in linhas] for campo in campos}
    numericos = [campo.nome for campo in campos if campo.tipo in ("numero", "inteiro")]
    geral: Convencao | None = None if digitado else convencao_das([c for nome in numericos for c in colunas[nome]])
    lidas = {
        c.nome: _numeros(c, colunas[c.nome], geral) if c.nome in numericos else [_ler(c, x) for x in colunas[c.nome]]
        for c in campos
    }
    return [{nome: valores[i] for nome, valores in lidas.items() if valores[i] is not None} for i in range(len(linhas))]


def como_celula(campo: Campo, valor: Any) -> Celula:
    """A field's value, from a model or its JSON, as a spreadsheet cell."""
    if valor is None:
        return ""
    match campo.tipo:
        case "numero" | "inteiro":
            return Decimal(valor)
        case "logico":
            return "Sim" if valor else "Não"
        case "mes":
            return formatar_mes(ler_mes(str(valor)))
        case "data":
            return formatar_data(ler_data(str(valor)))
    return campo.opcoes.get(valor, str(valor))


def em_palavras(campos: Sequence[Campo], caminho: str) -> str:
    """`municipios[2].vae` as `Municípios, linha 3, Volume anual`."""
    partes = []
    for nome, indice in re.findall(r"([^.\[\]]+)|\[(\d+)\]", caminho):
        campo = next((campo for campo in campos if campo.nome == nome), None)
        partes.append(f"linha {int(indice) + 1}" if indice else campo.rotulo if campo else nome)
        campos = campo.campos if campo else campos
    return ", ".join(partes)
