from datetime import date
from decimal import Decimal as D

import pytest
from django.urls import reverse

from concessoes.models import Concessao, TermoDaFormula
from portal.models import Execucao
from portal.planilhas.leitura import ler_planilha
from tarifas.models import Versao
from tarifas.models.ciclo import desatualizada
from tarifas.models.roteiro.anual import METODO_DO_SETOR
from tests.apoio import gas
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto
from tests.apoio.livros import declare

URL = "admin:cenarios"


@pytest.fixture
def enviar(f, como):
    """The page of a reajuste of 6,1678% on a margin of 1,00, and what posts it again with changes."""
    gas.preparar(f)
    cliente, url = como("analista"), reverse(URL, args=["teste"])
    return lambda pagina=None, **mudancas: cliente.post(url, campos(pagina or cliente.get(url), **mudancas))


def termo(f, nome, pct, **campos):
    novo = TermoDaFormula(concessao=f.concessao, nome=nome, pct=D(pct), vigente_desde=gas.ANO, **campos)
    novo.gravar(f.analista, "Teste")


def figura(pagina, rotulo):
    return [cenario.figuras.get(rotulo) for cenario in pagina.context["calculados"]]


def test_variants_stand_side_by_side_and_store_nothing(f, enviar):
    gas.parametro(f.analista, f.concessao, "fator_x_pct", "1", date(2020, 1, 1))
    antes = Versao.objects.count(), Execucao.objects.count()
    pagina = enviar(**{"v2-outro_x": "0,5", "v3-reajuste_pct": "10", "v3-rotulo": "Pleito"})
    assert figura(pagina, "Reajuste (%)") == [D("5.1678"), D("5.6678"), D(10)]
    (_, pares), *_ = pagina.context["contas"].linhas
    assert pares[2].depois - pares[2].antes == D("2.50") + D("0.1") * (pares[2].antes - 75)
    folhas = ler_planilha(enviar(pagina, acao="xlsx").content)
    assert folhas[0].linhas[1][1:4] == ["Pelo contrato", "Variante 2", "Pleito"]
    assert any(D("3.1") in linha for linha in folhas[2].linhas)
    assert (Versao.objects.count(), Execucao.objects.count()) == antes


@pytest.mark.parametrize(
    ("mudancas", "causa"),
    [
        ({"v2-reajuste_pct": "dez"}, "dez"),
        ({"v2-reajuste_pct": "-100"}, "Reajuste"),
        ({"v2-comeco": "01/12/2020"}, "antes da data-base"),
        ({"v2-reajuste_pct": "3", "v2-outro_x": "1"}, "percentual ou o fator X"),
    ],
)
def test_a_refused_variant_says_why_and_hides_no_other(enviar, mudancas, causa):
    pagina = enviar(**mudancas, **{"v3-reajuste_pct": "4"})
    assert causa in pagina.context["cenarios"][1].causas[0]
    assert figura(pagina, "Reajuste (%)") == [D("6.1678"), D(4)]


def test_only_what_was_seen_is_drafted_and_a_second_choice_goes_into_the_same_draft(f, enviar):
    rascunhos = Versao.objects.filter(deliberacao__concessao=f.concessao, estado="rascunho")
    pagina = enviar(**{"v2-reajuste_pct": "10", "v3-comeco": "16/03/2021"})
    assert "Os dados mudaram" in texto(enviar(pagina, escolhida="2", **{"v2-reajuste_pct": "11"}))
    assert not rascunhos
    assert enviar(pagina, escolhida="2").url == enviar(pagina, escolhida="2").url
    assert (gas.preco(rascunhos.get()), rascunhos.get().natureza) == ("3.100000", "reajuste")
    pagina = enviar(pagina, escolhida="3")
    assert "Já há um rascunho" in texto(pagina)
    enviar(pagina, escolhida="3")
    versao = rascunhos.get()
    assert (gas.preco(versao), versao.vigencia_inicio, desatualizada(versao)) == ("3.061678", date(2021, 3, 16), False)


def test_an_auditor_compares_but_does_not_draft(enviar, como):
    dados, url = campos(enviar(), escolhida="1"), reverse(URL, args=["teste"])
    assert "Criar rascunho" not in texto(como("auditor").get(url))
    assert como("auditor").post(url, dados).status_code == 403


def test_a_postponed_gas_reajuste_loses_the_effect_on_the_bill_not_the_percentage(f, enviar, como):
    pagina = enviar(**{"v2-comeco": "15/02/2021", "v2-reajuste_pct": "10"})
    cliente, par = como("auditor"), pagina.context["contas"].linhas[0][1][1]
    ato = cliente.get(enviar(pagina, escolhida="2").url)
    assert "Receita perdida em 45 dias de atraso" in texto(ato)
    declare(f, f.concessao, date(2021, 1, 1))
    url = reverse("admin:ato_adiamento", args=[ato.context["versao"].pk])
    assert "só em 31 dos 45 dias" in texto(cliente.get(url))
    inteira = cliente.get(url, {"receita": "2.000"})
    assert inteira.context["perda"].total == round(1_101_000 * (par.depois / par.antes - 1), 2)
    assert "só para a margem" in texto(inteira)


def test_every_example_compares_bills_or_says_what_it_needs(como):
    cliente = como("analista")
    for concessao in Concessao.objects.all():
        pagina = cliente.get(reverse(URL, args=[concessao.slug]), follow=True)
        assert pagina.context.get("cenarios") or "precisa de dados novos" in texto(pagina)
        base = reverse("admin:calcular", args=[concessao.slug, METODO_DO_SETOR[concessao.setor]])
        dados = campos(cliente.get(base), reajuste_pct="5")
        pagina = cliente.post(base.replace("/calculos/", "/cenarios/"), dados)
        assert pagina.context["form"].errors or pagina.context["contas"].linhas, concessao.slug
        print(
            concessao.slug,
            pagina.context["form"].errors.as_text(),
            pagina.context.get("resumo"),
            pagina.context.get("contas") and pagina.context["contas"].escritas,
        )


def test_a_concession_with_no_tariffs_says_so(f, como):
    assert "ainda não tem tarifas publicadas" in texto(como("analista").get(reverse(URL, args=["teste"])))


def test_a_revisao_from_calculos_varies_by_rate_and_by_volume(f, enviar, como):
    cliente, args = como("analista"), ["teste", "revisao"]
    base = {"taxa_pct": "10", "margem_atual": "1", "base_inicial": "1000", "base_final": "1000"}
    base |= {"anos-volume": ["100"], "anos-despesas": ["20"], "v2-taxa_pct": "8"}
    dados = campos(cliente.get(reverse("admin:calcular", args=args)), **base)
    url = reverse("admin:cenarios_do_calculo", args=args)
    pagina = cliente.post(url, dados | {"v3-coluna": "anos.volume", "v3-coluna_pct": "-20"})
    assert figura(pagina, "P0") == [D("1.2"), D(1), D("1.5")]
    versao = cliente.post(url, campos(pagina, escolhida="3"), follow=True).context["versao"]
    assert (versao.natureza, gas.preco(versao), desatualizada(versao)) == ("revisao", "3.500000", False)


def test_another_fator_x_replaces_the_formulas_term_and_keeps_a_financial_one_out_of_the_base(f, enviar):
    termo(f, "Fator X", "-1")
    assert figura(enviar(**{"v2-outro_x": "0"}), "Reajuste (%)") == [D("5.1678"), D("6.1678")]
    termo(f, "Compensação", "10", financeiro=True)
    pagina = enviar(**{"v2-outro_x": "0"})
    assert figura(pagina, "Reajuste (%)") == [D("15.6846"), D("16.7846")]
    assert "Nada foi gravado. A fórmula tem termos financeiros" in texto(enviar(pagina, escolhida="2"))
