"""Three toll concessions under one act a year, against three twins with an act each."""

from datetime import date

import pytest

from concessoes.models import Concessao, RegraDeReajuste, ValorDeIndice
from portal.models import Execucao
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.conjunto.reunir import retirar, reunir
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem, iniciar_reajuste
from tarifas.acoes.rever import republicar_recalculada
from tarifas.acoes.verificar import verificar
from tarifas.exemplos import noroeste
from tarifas.exemplos.base import Equipe
from tarifas.models import Versao
from tarifas.models.acervo import tabelas_em_vigor
from tarifas.models.ciclo import ultimo_ciclo
from tarifas.models.roteiro.publicados import divergentes

LOTES = {"a": ("0.1378", "meio_acima", 1), "b": ("0.1711", "truncar", 2), "c": ("0.2093", "meio_par", 3)}


def _lote(equipe, slug):
    tkm, modo, defasagem = LOTES[slug[0]]
    inicio, nome = date(2023, 5, 1), f"Lote {slug.upper()}"
    concessao = equipe.concessao_ilustrativa(slug, nome, "pedagio", f"Rodovias {slug}", inicio, arredondamento=modo)
    dados = noroeste.entrada()
    categorias = [{"categoria": "1", "multiplicador": "1"}, {"categoria": "2", "multiplicador": "2"}]
    dados |= {"tkm_simples": tkm, "pracas": dados["pracas"][:2], "categorias": categorias}
    equipe.fixar_tarifas(concessao, "pedagio-lote", dados, "Fixa as tarifas.", "Ilustrativo.")
    equipe.regra(concessao, "IPCA", defasagem=defasagem)
    return concessao


def _como_esta(slug, dia):
    concessao = Concessao.objects.get(slug=slug)
    ciclo = ultimo_ciclo(concessao, dia)
    estado = {nome: valor for nome, valor in ciclo.estado.items() if nome != "tabelas"}
    tabelas = [(v.tabela.chave, v.tabela.linhas, v.edicao.concessao.arredondamento) for v in ciclo.vigentes]
    return tabelas, estado, ciclo.fiel


def _comparar(dia):
    juntos = [_como_esta(f"{lote}1", dia) for lote in LOTES]
    assert juntos == [_como_esta(f"{lote}2", dia) for lote in LOTES]
    assert len({str(tabelas) for tabelas, _, _ in juntos}) == 3
    return juntos


@pytest.mark.demorado
def test_two_cycles_and_a_republication_match_separate_acts(f, trabalhar):
    RegraDeReajuste.objects.update(automatico=False)
    equipe = Equipe(f.analista, f.revisor, f.arquivista)
    concessoes = [_lote(equipe, f"{lote}{n}") for n in (1, 2) for lote in LOTES]
    abertos = Versao.objects.filter(estado="rascunho", natureza="reajuste").order_by("deliberacao__concessao_id")
    for dia in (date(2024, 5, 1), date(2025, 5, 1)):
        iniciar_os_que_vencem(), trabalhar()
        a, b, c, *separados = abertos.all()
        reunir(f.analista, a, [b, c])
        reunir(f.analista, a, [retirar(f.analista, b)])
        iniciar_os_que_vencem(), trabalhar()
        assert trabalhar(iniciar_reajuste(f.analista, concessoes[2], dia)).estado == "concluida"
        assert list(abertos.all()) == [a, b, c, *separados]
        regras = {achado.regra for achado in conferir_versao(abertos.first()).achados}
        assert regras == {achado.regra for versao in separados for achado in conferir_versao(versao).achados}
        conjunto, *separados = map(f.publicada, (a, *separados))
        assert {v.marco.ato for c in concessoes[:3] for v in tabelas_em_vigor(c, dia)} == {conjunto.deliberacao.slug}
        antes = _comparar(dia)
    assert not Execucao.objects.filter(estado="falhou").exists()
    assert len(conjunto.publicacao.edicao.revoga) == 1

    marco = ValorDeIndice.objects.get(indice__nome="IPCA", mes="2025-03-01")  # the last month of B's window
    marco.numero_indice += 200
    marco.gravar(f.analista, "Correção")
    assert {d.versao for d in divergentes()} >= {b.pk, separados[1].pk}
    f.publicada(republicar_recalculada(f.diretor, Versao.objects.get(pk=b.pk), "Índice corrigido").titular)
    f.publicada(republicar_recalculada(f.diretor, separados[1], "Índice corrigido"))
    assert [era != fica for era, fica in zip(antes, _comparar(dia), strict=True)] == [False, True, False]
    assert verificar().danos == []
