"""What release 1.0 stored, approved or published, under today's reading of provisions."""

from unittest.mock import patch

import pytest

from portal.calculo.erros import Conflito, Recusa
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.publicar import publicar
from tarifas.acoes.republicar import republicar
from tarifas.acoes.trava import mover
from tarifas.acoes.verificar import verificar
from tarifas.calculo.dispositivos.antiga import uma_por_linha
from tarifas.models import Estado, Versao

FIM = "Art. 2º Esta Deliberação entra em vigor na data de sua publicação."
# Each is a text as 1.0 stored it.
COLADO = f"Art. 1º Publicar: CAPÍTULO I\nI – as tarifas:\na) GNV: 1. postos; II Das margens; e III Das TUSDs.\n{FIM}"
NUMA_LINHA = f"Art. 1º O art. 5º passa a ter esta redação: “Art. 5º Novo texto.” (NR)\n{FIM}"
CITADO = f"Art. 1º O art. 5º passa a ter esta redação: “Art. 5º São:\nI – um;\n§ 1º Dois.” (NR)\n{FIM}"
REMISSAO = f"Art. 1º Vale o previsto no\nArt. 5º da Lei nº 1.\n{FIM}"
ABERTO = f"Art. 1º O art. 5º passa a ter esta redação: “Art. 5º Sem fecho.\n{FIM}"


def como_na_1_0(f, artigos, passo):
    versao = f.rascunho()
    Versao.objects.filter(pk=versao.pk).update(artigos=artigos)
    with patch("tarifas.models.versao.separar", lambda texto: (uma_por_linha(texto), [])):
        return passo(versao)


@pytest.mark.parametrize("artigos", [COLADO, CITADO, REMISSAO, ABERTO])
def test_a_published_act_stays_whole_and_is_republished_with_no_false_errata(f, artigos):
    antiga = como_na_1_0(f, artigos, f.publicada)
    assert antiga.publicacao.edicao.dispositivos == uma_por_linha(artigos)
    assert verificar().danos == []
    nova = editar_texto(f.analista, republicar(f.diretor, antiga, "Ementa."), "Ementa", ementa="Outra.")
    errata = f.publicada(nova).publicacao.edicao.errata
    assert ([campo.campo for campo in errata.campos], errata.dispositivos) == (["Ementa"], ())
    assert verificar().danos == []


@pytest.mark.parametrize("artigos", [COLADO, NUMA_LINHA])
def test_an_approval_stands_if_the_reading_is_the_same(f, artigos):
    publicacao = publicar(f.diretor, como_na_1_0(f, artigos, f.aprovada), "DOE")
    assert publicacao.edicao.dispositivos == uma_por_linha(artigos)


@pytest.mark.parametrize("artigos", [CITADO, REMISSAO])
def test_a_wrong_reading_asks_for_a_new_approval(f, artigos):
    versao = como_na_1_0(f, artigos, f.aprovada)
    with pytest.raises(Conflito, match="precisa de nova aprovação"):
        publicar(f.diretor, versao, "DOE")
    edicao = f.publicada(mover(f.revisor, versao, Estado.RASCUNHO, "Devolvida")).publicacao.edicao
    assert [d.caminho for d in edicao.dispositivos] == ["Art. 1º", "Art. 2º"]
    assert verificar().danos == []


def test_a_draft_with_a_quote_left_open_still_opens_and_says_so(f):
    versao = como_na_1_0(f, ABERTO, lambda versao: Versao.objects.get(pk=versao.pk))
    assert "texto-mal-formado" in [aviso.regra for aviso in conferir_versao(versao).avisos]
    with pytest.raises(Recusa, match="não se fecham"):
        editar_texto(f.analista, versao, "Texto", artigos=ABERTO.replace("Sem", "Ainda sem"))
