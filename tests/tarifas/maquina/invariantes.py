"""What must hold between the portal and the model."""

from dataclasses import replace
from datetime import date
from fractions import Fraction
from itertools import product

from django.test import Client

from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.verificar import danos_de
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.ciclo import desatualizada
from tests.tarifas.maquina.calculo import redondo
from tests.tarifas.maquina.mundo import CHAVES, como_precos
from tests.tarifas.maquina.vigencia import DIAS, OLHADOS, base_de, cedo_demais, com_ciclo, em_vigor, fecha_anel

VOLUME = 137


def erros_esperados(mundo, texto):
    com_ele = [*mundo.publicados, replace(texto, publicado=mundo.hoje)]
    conta = texto.de_reajuste and any(t.ato == texto.ato for t in com_ciclo(com_ele))
    erros = {
        "base-desatualizada": mundo.desatualizado(texto),
        "reajuste-antes-de-um-ano": conta and cedo_demais(com_ele, base_de(texto), texto.ato),
        "revogacao-reciproca": fecha_anel(mundo.publicados, texto.ato, texto.alvos),
    }
    return {regra for regra, ha in erros.items() if ha}


def conferencia_concorda(mundo, texto):
    """The erros are exactly the model's. It gives back the conferência."""
    conferencia = conferir_versao(mundo.atual(texto))
    assert {erro.regra for erro in conferencia.erros} == erros_esperados(mundo, texto), conferencia.erros
    return conferencia


def desatualizados_concordam(mundo):
    for texto in filter(mundo.calculo_proprio, mundo.abertos):
        assert desatualizada(mundo.atual(texto)) == mundo.desatualizado(texto), texto.versao


def publicado_confere(mundo, texto, edicao):
    """Call it before the model learns of the publication."""
    assert mundo.atual(texto).aprovada_por.username == texto.aprovador not in texto.editores
    assert como_precos(edicao.tabelas) == texto.tabelas
    assert (edicao.concessao.arredondamento, edicao.efeitos_desde or date.min) == (texto.modo_aprovado, texto.efeitos)
    if mundo.calculo_proprio(texto):
        certo = mundo.calcular(texto)
        assert como_precos(edicao.tabelas) == certo.tabelas
        artigos = " ".join(dispositivo.texto for dispositivo in edicao.dispositivos).replace(",", ".")
        assert not certo.referencia or f" {redondo(certo.percentual, 2)}%" in artigos, artigos
        assert not certo.gas or all(str(redondo(p.custo, 6)).rstrip("0") in artigos for p in certo.tabelas.values()), (
            artigos
        )


def vigencia_concorda(mundo):
    indice = acervo()
    for em, conhecido_em in product(OLHADOS, DIAS[: DIAS.index(mundo.hoje) + 1]):
        lidos = {chave: (m.ato, m.versao) for chave, m in indice.donos(mundo.slug, em, conhecido_em).items()}
        certos = {chave: (t.ato, t.numero) for chave, t in em_vigor(mundo.publicados, em, conhecido_em).items()}
        assert lidos == certos, (em, conhecido_em)


def faturas(mundo, conhecido_em):
    """One bill for each day, as the public API gives it. Each is also the model's."""
    totais, cliente = [], Client()
    for n, em in enumerate(DIAS):
        chave = CHAVES[n % 2]
        pedido = {"tabela": chave, "volume": VOLUME, "em": em, "conhecido_em": conhecido_em}
        resposta = cliente.get(f"/api/v1/concessoes/{mundo.slug}/fatura/", pedido)
        totais.append(resposta.json().get("total"))
        if texto := em_vigor(mundo.publicados, em, conhecido_em).get(chave):
            precos = texto.tabelas[chave]
            assert Fraction(totais[-1]) == redondo(precos.fixo + VOLUME * precos.variavel, 2, texto.modo), pedido
        else:
            assert resposta.status_code == 404, pedido
    return totais


def ao_fim(mundo):
    for dia, de_entao in mundo.faturas.items():
        assert faturas(mundo, dia) == de_entao, dia
    faturas(mundo, mundo.hoje)
    assert not any(danos_de(p) for p in Publicacao.objects.filter(deliberacao__concessao__slug=mundo.slug))
