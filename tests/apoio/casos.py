"""Short ways to write a table, an act or a calculation, with no database."""

import re
from dataclasses import replace
from datetime import date

import pytest

from tarifas.acoes.metodos import METODOS
from tarifas.calculo.ato import Ato, titulo_do_ato
from tarifas.calculo.conferencia import Autos, conferir
from tarifas.calculo.dispositivos import ler_dispositivos, separar
from tarifas.calculo.efeitos.efeito import Efeito, Referencia
from tarifas.calculo.efeitos.previsao import como_marco
from tarifas.calculo.tabela import Tabela

REGULADA = {
    "slug": "alfa",
    "nome": "Alfa",
    "setor": "gas",
    "concessionaria": "Alfa S.A.",
    "moeda": "R$",
    "arredondamento": "meio_acima",
}


def registros(colunas, *linhas):
    """Cells are split by `|` or, without one, by spaces. A dash is an empty cell."""
    celulas = ([c.strip() for c in linha.split("|")] if "|" in linha else linha.split() for linha in linhas)
    return [{n: c for n, c in zip(colunas.split(), linha, strict=False) if c not in ("-", "")} for linha in celulas]


def faixas(*linhas, **campos):
    """Each row is `limit price fixed`."""
    linhas = [{"classe": str(n), **linha} for n, linha in enumerate(registros("ate variavel fixo classe", *linhas), 1)]
    return Tabela.ler({"chave": "geral", "regra": "cascata", "linhas": linhas, **campos})


def do_tipo(tipo, colunas, *linhas, **campos):
    return Tabela.ler({"chave": tipo, "tipo": tipo, "linhas": registros(colunas, *linhas), **campos})


def pedagio(*linhas, **campos):
    return do_tipo("pedagio", "praca categoria manual avi nome", *linhas, **campos)


def lista(*linhas, **campos):
    return do_tipo("valores", "item valor unidade", *linhas, **campos)


def um_ato(*tabelas, artigos="Art. 1º Ficam publicadas as tabelas.", numero=10, dia=date(2025, 1, 1), **campos):
    especie = campos.get("especie", "deliberacao")
    padrao = {
        **dict.fromkeys(("processo", "preambulo", "signatario", "motivo_republicacao", "ilustrativo"), ""),
        **dict.fromkeys(("calculo", "efeitos_desde", "acervo")),
        **dict.fromkeys(("considerandos", "revoga"), ()),
        **dict.fromkeys(("data", "vigencia_inicio"), dia),
        "slug": f"agt-{numero}", "especie": especie, "numero": numero, "versao": 1, "natureza": "atualizacao",
        "titulo": titulo_do_ato(especie, "AGT", numero, campos.get("data", dia)), "ementa": "Fixa as tarifas.",
        "agencia": {"sigla": "AGT", "nome": "Agência de Teste", "ente": "Estado"}, "concessao": REGULADA,
        "dispositivos": ler_dispositivos(artigos), "anexos": ["Tarifas"] if tabelas else [], "tabelas": tabelas,
    }  # fmt: skip
    return Ato.ler(padrao | campos)


def refazer_as_contas(memoria):
    """As a reader with a calculator would. A percentage may be shown as a ratio."""
    for passo in memoria.passos:
        conta = passo.conta.translate(
            str.maketrans({".": "", ",": ".", "…": "", "×": "*", "÷": "/", "−": "-", "^": "**"})
        )
        conta = re.sub(r"(\(-[\d.]+\)|[\d.]+)%", r"(\1/100)", conta)
        if (
            not re.search("rredonda|truncad", passo.formula)
            and re.fullmatch(r"[-+*/(). \d]+", conta)
            and not conta.endswith("/ 0")
        ):
            feita, valor = eval(conta), pytest.approx(float(passo.valor), rel=1e-6, abs=1e-7)
            assert feita == valor or (passo.texto.endswith("%") and feita * 100 == valor), passo


def calcular(metodo, *partes, **campos):
    resultado = METODOS[metodo].calcular({nome: valor for parte in (*partes, campos) for nome, valor in parte.items()})
    refazer_as_contas(resultado.memoria)
    return resultado


def coluna(tabela, nome):
    return " ".join(linha.get(nome) or "-" for linha in tabela.linhas)


def achados(regra, *tabelas, artigos="", **autos):
    """What one rule of the conferência says: severity, place and message."""
    if ato := autos.get("ato"):
        autos = {"dispositivos": ato.dispositivos, "anexos": dict(enumerate(ato.anexos, 1)), **autos}
    if artigos:
        autos["dispositivos"] = separar(artigos)[0]
    todos = conferir(Autos(tabelas or (ato.tabelas if ato else ()), **autos))
    return [f"{a.gravidade}, {a.local}: {a.mensagem}" for a in todos if a.regra == regra]


def marco(ato, sequencia=None, **campos):
    """The act as if published on its own date."""
    padrao = {"publicada_em": ato.data, "anexos": tuple(t.anexo for t in ato.tabelas), "vigencia_fim": ato.vigencia_fim}
    return replace(como_marco(ato, sequencia or 10 * ato.numero + ato.versao), **padrao | campos)


def ref(ato):
    return Referencia(slug=ato.slug, titulo=ato.titulo)


def sobre(alvo, tipo, **campos):
    return Efeito.ler({"tipo": tipo, "alvo": ref(alvo), **campos})


def calculo_de(*tabelas, **campos):
    return {"metodo": "m", "entrada": {}, "estado": {}, "tabelas": tabelas, "memoria": {"titulo": "Cálculo"}, **campos}
