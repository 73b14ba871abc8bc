"""Several calculations in one act, and one done again."""

from datetime import date

import pytest

from concessoes.models import Concessao
from portal.calculo.datas import meses_entre
from portal.calculo.erros import Recusa
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.refazer import refazer
from tarifas.acoes.republicar import republicar
from tarifas.calculo.roteiro.artigos import trocar_artigos
from tarifas.models import Versao
from tests.apoio import gas
from tests.apoio.formularios import campos
from tests.apoio.gas import ANO, calcular, corrigir, custo, preco
from tests.apoio.leitura import texto

CALCULOS = "/admin/tarifas/versao/calculos"


@pytest.mark.parametrize("primeiro", ["reajuste", "custo"])
def test_a_reajuste_and_a_gas_cost_update_are_one_act_in_either_order(f, reajustar, primeiro):
    gas.preparar(f)
    if primeiro == "reajuste":
        versao = calcular(f, "atualizacao-gas", ANO, reajustar("teste", ANO).versao, **custo("2.5"))
    else:
        versao = reajustar("teste", ANO, destino=calcular(f, "atualizacao-gas", ANO, **custo("2.5"))).versao
    assert (preco(versao), versao.natureza, versao.calculo["estado"]["indice_ate"]) == (
        "3.561678",
        "reajuste",
        "2020-11",
    )
    artigo, _, inciso, *_ = versao.ato().dispositivos
    assert "é de 6,17%" in artigo.texto
    assert "atualização do custo do gás" in artigo.texto
    assert (inciso.caminho, "R$ 2,500000/m³ de gás" in inciso.texto) == ("Art. 2º, inciso I", True)
    corrigir(f.analista, "2020-06", variacao_pct="1.5")
    assert preco(reajustar("teste", ANO).versao) == "3.572242"
    assert preco(calcular(f, "atualizacao-gas", ANO, versao, **custo("2.6"))) == "3.672242"
    assert not conferir_versao(Versao.objects.get(pk=versao.pk)).erros


def test_a_requalificacao_joins_a_toll_reajuste(f, reajustar):
    noroeste, dia = Concessao.objects.get(slug="noroeste"), date(2024, 5, 1)
    versao = reajustar("noroeste", dia).versao
    tkm = versao.calculo["estado"]["tkm_simples"]
    obra = [{"praca": "Monte Alto", "km": "10"}]
    estado = calcular(f, "pedagio-lote", dia, versao, noroeste, duplicacoes=obra).calculo["estado"]
    assert (estado["tkm_simples"], estado["indice_ate"]) == (tkm, "2024-03")
    assert next(p["km_dupla"] for p in estado["pracas"] if p["nome"] == "Monte Alto") == "10"


@pytest.mark.parametrize("pela_execucao", [True, False])
def test_no_index_month_is_skipped_after_a_reajuste_typed_in_calculos(f, reajustar, pela_execucao):
    gas.preparar(f)
    destino = reajustar("teste", ANO).versao if pela_execucao else None
    versao = calcular(f, "reajuste-gas", ANO, destino, natureza="reajuste", reajuste_pct="5")
    assert (preco(versao), "é de 5,00%" in versao.artigos, versao.artigos.count("%")) == ("3.050000", True, 1)
    f.publicada(versao)
    dia = date(2022, 5, 1)
    assert "de 12/2020 a 03/2022, é de 8,31%" in reajustar("teste", dia, data_base=dia).versao.artigos


def test_a_republication_is_recalculated_from_what_came_before_the_act(f, reajustar):
    gas.preparar(f)
    nova = republicar(f.analista, f.publicada(reajustar("teste", ANO).versao), "Percentual errado")
    assert preco(calcular(f, "reajuste-gas", ANO, nova, reajuste_pct="5")) == "3.050000"


def test_reworded_articles_keep_their_words_and_take_the_new_figures(f, reajustar):
    gas.preparar(f)
    versao = reajustar("teste", ANO).versao
    meus = "Art. 1º Reajustam-se as margens em 6,17%.\n§ 1º A multa é de 16,17%.\n" + versao.artigos.split("\n", 1)[1]
    editar_texto(f.analista, versao, "Redação", artigos=meus)
    corrigir(f.analista, "2020-06", variacao_pct="1.5")
    assert refazer(f.analista, versao).artigos == meus.replace("em 6,17", "em 7,22")
    errada = editar_texto(f.analista, versao, "Redação", artigos=meus)
    assert "O cálculo dá 7,22, que os artigos não dizem." in {a.mensagem for a in conferir_versao(errada).avisos}


def test_generated_articles_come_and_go():
    texto = "Art. 1º Custo de 1,00.\nArt. 2º Meu.\nArt. 3º Fim."
    assert trocar_artigos(texto, ["Custo de 1,00."], ["Novo.", "Outro."]) == (
        "Art. 1º Novo.\nArt. 2º Outro.\nArt. 3º Meu.\nArt. 4º Fim."
    )


def _leituras(ano):
    meses = meses_entre(date(ano, 1, 1), date(ano, 12, 1))
    return [{"municipio": "A", "mes": mes, "volume": 4000, "ligacoes": 100} for mes in meses]


def test_a_reclassification_takes_the_months_before_its_vigencia_and_keeps_a_decreed_tb(f, reajustar):
    atacado, dia = Concessao.objects.get(slug="atacado"), date(2026, 1, 1)
    f.publicada(calcular(f, "atacado-decreto", date(2025, 7, 1), concessao=atacado, tb="200", decreto="Decreto 1"))
    ler = METODOS["atacado-reclassificacao"].entrada.ler
    velha = reajustar("atacado", dia, insumos=ler({"leituras": _leituras(2015), "tb_vigente": "200"}))
    assert "usa os 12 meses anteriores à vigência: de 01/2025 a 12/2025" in velha.mensagem
    versao = reajustar("atacado", dia, insumos=ler({"leituras": _leituras(2025), "tb_vigente": "200"})).versao
    assert versao.ato().tabelas[0].linhas[0]["te"] == "250.00"
    with pytest.raises(Recusa, match="apagaria o reajuste"):
        calcular(f, "atacado-decreto", dia, versao, atacado, tb="210", decreto="Decreto 2")


def test_the_reclassification_form_offers_the_tb_and_no_costs(como):
    valores = campos(como("analista").get(f"{CALCULOS}/atacado/atacado-reclassificacao/?vigencia=01/01/2026"))
    assert (valores["tb_vigente"], valores["afr"], valores["vigencia"]) == (["178,82"], [""], ["01/01/2026"])


def test_the_date_typed_in_calculos_is_the_drafts_and_brings_its_own_parameters(como):
    cliente, url = como("analista"), f"{CALCULOS}/residuos/residuos/?vigencia=01/06/2025"
    assert "não é uma data válida" in texto(
        cliente.post(url, campos(cliente.get(url), vigencia="31/02/2026", acao="calcular"))
    )
    resultado = cliente.post(url, campos(cliente.get(url), vigencia="01/02/2026", franquia="12", acao="calcular"))
    assert (campos(resultado)["id_pct"], campos(resultado)["franquia"]) == (["72"], ["12"])
    assert "Os dados mudaram" in texto(cliente.post(url, campos(resultado, vigencia="02/02/2026", acao="criar")))
    cliente.post(url, campos(resultado, acao="criar"))
    versao = Versao.objects.latest("id")
    assert (versao.vigencia_inicio, versao.roteiro["etapas"][0]["digitado"]) == (date(2026, 2, 1), {"franquia": "12"})


def test_a_field_cleared_in_calculos_does_not_fall_back_to_a_default(como):
    cliente, url = como("analista"), f"{CALCULOS}/residuos/residuos/"
    resposta = cliente.post(url, campos(cliente.get(url), rpu="", acao="calcular"))
    assert "RPU de referência (R$/t): Campo obrigatório." in texto(resposta)


def test_a_drafts_own_calculation_is_corrected_from_its_page(f, como):
    gas.preparar(f)
    versao, cliente = calcular(f, "atualizacao-gas", ANO, **custo("2.5")), como("analista")
    url = f"{CALCULOS}/teste/atualizacao-gas/?rascunho={versao.pk}"
    assert url in cliente.get(versao.get_absolute_url()).content.decode()
    assert campos(cliente.get(url))["grupos-gas"][0] == "2,5"
    resultado = cliente.post(url, campos(cliente.get(url), acao="calcular", **{"grupos-gas": ["2,7"]}))
    pagina = texto(cliente.post(url, campos(resultado, acao="criar"), follow=True))
    assert "Segmento geral: Termo variável, classe 1 3,500000 3,700000 +5,71%" in pagina
