"""A revisão from its draft to the fator X that it leaves. P0 is 0,35 on a margin of 0,28: 25% more."""

from datetime import timedelta
from decimal import Decimal as D

import pytest

from concessoes.models import Concessao
from concessoes.models.fontes import Fontes
from portal.calculo.erros import Recusa
from tarifas.acoes.republicar import republicar
from tarifas.calculo.revisao.margem import REVISAO as METODO
from tarifas.models.ciclo import ponto_de_partida, ultimo_ciclo
from tarifas.models.roteiro.confronto import confrontar
from tarifas.models.roteiro.percurso import METODOS
from tests.apoio.gas import calcular, parametro, preco, preparar
from tests.tarifas.calculo.test_revisao import ANOS, REVISAO

DADOS = REVISAO | {"margem_atual": "0.28", "novo_fator_x_pct": "0.5"}
UM_DIA = timedelta(1)


@pytest.fixture
def dia(f):
    preparar(f)
    return f.concessao.hoje() + timedelta(60)


def fatores(f):
    return [(p.vigente_desde, p.valor) for p in f.concessao.parametros.filter(nome="fator_x_pct")]


def test_publishing_sets_the_fator_x_and_a_republication_corrects_it(f, dia):
    f.concessao.revisao_pendente_desde = dia
    f.concessao.gravar(f.analista, "Teste")
    versao = calcular(f, "revisao", dia, precos_de="2020-11", unidade="R$/m³", **DADOS)
    calcular(f, "reajuste-gas", dia, versao, reajuste_pct="10")
    assert (preco(versao), versao.natureza) == ("3.375000", "revisao")
    assert all(cifra in versao.artigos for cifra in ("R$ 0,350000/m³", "25,0000%", "0,5000%", "10,00%"))
    assert "não a repete" in confrontar(versao).duvidas[0]
    assert f.publicada(versao).calculo["estado"]["revisao_precos_de"] == "2020-11"
    assert fatores(f) == [(dia + UM_DIA, D("0.5"))]
    assert Concessao.objects.get(pk=f.concessao.pk).revisao_pendente_desde is None
    assert not confrontar(versao).desatualizado
    (fontes := Fontes(f.concessao)).valor("fator_x_pct", dia + UM_DIA)
    assert not fontes.lidos[0].contas
    assert not any(nome.startswith("revisao_") for nome in ultimo_ciclo(f.concessao, dia).estado)

    nova = republicar(f.analista, versao, "Erro no fator X.")
    calcular(f, "revisao", dia, nova, **DADOS | {"novo_fator_x_pct": "0.7"})
    assert preco(f.publicada(nova)) == "3.375000"
    assert fatores(f) == [(dia + UM_DIA, D("0.7"))]


@pytest.mark.parametrize("digitado", [None, "0.9"])
def test_one_revoked_before_it_starts_leaves_the_parameters_as_they_were(f, dia, digitado):
    if digitado:
        parametro(f.analista, f.concessao, "fator_x_pct", digitado, dia + UM_DIA)
    antes, versao = fatores(f), f.publicada(calcular(f, "revisao", dia, **DADOS))
    assert fatores(f) == [(dia + UM_DIA, D("0.5"))]
    f.publicada(f.rascunho(tabelas=versao.ato().tabelas, revoga=[versao.deliberacao]))
    assert fatores(f) == antes


def test_a_reequilibrio_is_no_revisao_until_one_joins_it(f, dia):
    versao = calcular(f, "reequilibrio", dia, taxa_pct=10, anos=ANOS, margem_atual=1)
    assert (preco(versao), versao.natureza) == ("3.100000", "atualizacao")
    calcular(f, "revisao", dia, versao, **DADOS)
    assert (preco(versao), versao.natureza) == ("3.375000", "revisao")


@pytest.mark.parametrize(("slug", "campo"), [("noroeste", "tkm_simples"), ("residuos", "base")])
def test_a_sector_that_keeps_its_own_state_goes_on_from_the_revisao(f, slug, campo):
    concessao = Concessao.objects.get(slug=slug)
    dia, metodo = concessao.hoje(), {"noroeste": "pedagio-lote"}.get(slug, slug)
    antes = D(ultimo_ciclo(concessao, dia).estado[campo])
    versao = calcular(f, "revisao", dia, concessao=concessao, **DADOS)
    calcular(f, "reequilibrio", dia, versao, concessao, taxa_pct=10, anos=ANOS, margem_atual=1)
    calcular(f, metodo, dia, versao, concessao, **{"reajuste_pct" if slug == "noroeste" else "ipca_pct": "100"})
    versao.refresh_from_db()
    assert round(D(versao.calculo["estado"][campo]) / antes, 12) == D("2.75")
    assert versao.calculo["estado"]["revisao_fator_x_pct"] == "0.5"


def test_wholesale_water_keeps_the_revised_tarifa_base(f):
    concessao = Concessao.objects.get(slug="atacado")
    dia, reclassificacao = concessao.hoje(), METODOS["atacado-reclassificacao"]

    def tb():
        return D(ponto_de_partida(concessao, reclassificacao, dia, ultimo_ciclo(concessao, dia))["tb_vigente"])

    antes, versao = tb(), calcular(f, METODO.nome, dia, concessao=concessao, **DADOS)
    with pytest.raises(Recusa, match="apagaria a revisão"):
        calcular(f, "atacado", dia, versao, concessao)
    f.publicada(versao)
    assert abs(tb() - antes * D("1.25")) <= D("0.005")
