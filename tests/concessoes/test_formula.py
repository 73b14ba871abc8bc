"""A contract's formula: its arithmetic, what it reads, and the rule's page."""

import re
from datetime import date
from decimal import Decimal as D
from fractions import Fraction

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.formula import EntradaFormula, calcular_formula
from concessoes.calculo.indice import MesDoIndice
from concessoes.calculo.insumos import comparar_insumos, contas_de
from concessoes.models import Indice, ParcelaDaFormula, RegraDeReajuste, TermoDaFormula, ValorDoCiclo
from concessoes.models.fontes import Fontes
from concessoes.models.formula import aplicar_formula
from portal.calculo.erros import FaltamDados, Recusa
from portal.calculo.memoria import Caderno
from portal.models import Execucao
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tarifas.models import Versao
from tests.apoio.formularios import campos
from tests.apoio.gas import ANO, parametro, preparar
from tests.apoio.leitura import texto

BASE, MES, DESDE = date(2021, 1, 1), date(2020, 11, 1), date(2018, 1, 1)
INTEIRA = {"peso_pct": "100", "variacao_pct": "10"}


def _calcular(**entrada):
    return calcular_formula(EntradaFormula.ler(entrada), lambda nome: (nome, []))


def test_a_financial_term_multiplies_the_base():
    termos = [{"nome": "Q", "pct": "-1"}, {"nome": "Compensação", "pct": "2", "financeiro": True}]
    feito = _calcular(parcelas=[INTEIRA], termos=termos).em_json()
    assert [feito[n] for n in ("reajuste_pct", "financeiro_pct", "aplicado_pct")] == ["9.0000", "2.0000", "11.1800"]


@pytest.mark.parametrize(
    ("parcela", "termos", "erro"),
    [
        ({"peso_pct": "100"}, [], r"parcelas\[0\].variacao_pct"),
        (INTEIRA | {"indice": "IPCA"}, [], "não os dois"),
        ({"peso_pct": "100", "indice": "IPCA", "de": "2020-01"}, [], r"parcelas\[0\].ate"),
        ({"peso_pct": "100", "indice": "IPCA", "de": "2020-01", "ate": "2020-01"}, [], "Falta o IPCA de 01/2020"),
        (INTEIRA, [{"nome": "Q", "pct": "1"}, {"nome": "q", "pct": "1"}], "mais de uma vez"),
        (INTEIRA, [{"nome": "Q", "pct": "-110"}], "anularia"),
    ],
)
def test_bad_input_is_refused(parcela, termos, erro):
    with pytest.raises(Recusa, match=erro):
        _calcular(parcelas=[parcela], termos=termos)


@pytest.fixture
def regra(f):
    """Its index gives 4% in 11/2020."""
    importar_indice(f.analista, "Um", [MesDoIndice(mes=MES, variacao_pct=D(4))], "Teste")
    Indice.objects.get(nome="Um").valores.update(a_confirmar=False)
    regra = RegraDeReajuste(concessao=f.concessao, indice=Indice.objects.get(nome="Um"))
    regra.gravar(f.analista, "Teste")
    return regra


def _por(f, modelo, quem=None, **campos):
    datas = {} if modelo is ValorDoCiclo else {"vigente_desde": DESDE}
    parte = modelo(concessao=f.concessao, **datas | campos)
    parte.gravar(quem or f.analista, "Teste")
    return parte


def _aplicar(f, base=BASE, instante=None):
    fontes = Fontes(f.concessao, instante)
    return aplicar_formula(fontes, Caderno(""), MES, MES, base), fontes.lidos


def test_adding_a_formula_is_a_change_and_having_none_is_not(f, regra):
    nenhuma, antes = _aplicar(f)
    assert nenhuma is None
    assert not comparar_insumos((), antes)
    _por(f, TermoDaFormula, nome="Q", pct=D(9), vigente_desde=date(2022, 1, 1))
    assert _aplicar(f) == (None, antes)
    termo, entao = _por(f, TermoDaFormula, f.administrador, nome="Q", pct=D("0.5")), timezone.now()
    aplicada, depois = _aplicar(f)
    assert aplicada.base_pct == Fraction("4.5")
    assert "Termos da fórmula: não havia, e agora é Q de 0,5 p.p." in [a.fato for a in comparar_insumos(antes, depois)]
    assert f.administrador.pk in contas_de(depois)
    termo.delete()
    assert comparar_insumos(depois, _aplicar(f)[1])
    assert _aplicar(f, instante=entao)[0] == aplicada


def test_a_cycle_waits_for_its_own_values(f, regra):
    _por(f, ParcelaDaFormula, indice=regra.indice, peso_pct=D(75))
    with pytest.raises(Recusa, match="somam 75% em 01/01/2021"):
        _aplicar(f)
    _por(f, ParcelaDaFormula, nome="Energia", peso_pct=D(25))
    _por(f, TermoDaFormula, nome="Fator Q", anual=True)
    _por(f, ValorDoCiclo, nome="Fator Q", ano=2020, pct=D(3))
    with pytest.raises(FaltamDados, match=r"“Energia” para 2021.*\n.*“Fator Q” para 2021"):
        _aplicar(f)
    _por(f, ValorDoCiclo, nome="fator q", ano=2021, pct=D(0))
    _por(f, ValorDoCiclo, nome="Energia", ano=2021, pct=D("8.1"))
    assert _aplicar(f)[0].base_pct == Fraction("5.025")
    RegraDeReajuste.objects.filter(pk=regra.pk).update(casas=2)
    parametro(f.analista, f.concessao, "fator_x_pct", "0.5", DESDE)
    assert _aplicar(f)[0].base_pct == Fraction("4.53")
    _por(f, TermoDaFormula, nome="Fator X", pct=D("-0.5"))
    with pytest.raises(Recusa, match="duas vezes"):
        _aplicar(f)


def test_a_financial_term_left_open_enters_one_cycle(f, regra):
    _por(f, TermoDaFormula, nome="Compensação", pct=D(2), financeiro=True, vigente_desde=BASE)
    aplicada = _aplicar(f)[0]
    assert (aplicada.base_pct, aplicada.financeiro_pct, aplicada.aplicado_pct) == (4, 2, Fraction("6.08"))
    assert _aplicar(f, date(2022, 1, 1))[0] is None


def _enviar(cliente, regra, parcelas=(), termos=(), valores=(), **outros):
    dados = {"indice": regra.indice_id, "defasagem": 2, "antecedencia": 30, "motivo": "Aditivo", **outros}
    dados["visto"] = regra.historico.first().history_id
    for lista, linhas in {
        "parcelas_da_formula": parcelas,
        "termos_da_formula": termos,
        "valores_do_ciclo": valores,
    }.items():
        dados |= {f"{lista}-TOTAL_FORMS": len(linhas), f"{lista}-INITIAL_FORMS": sum("id" in x for x in linhas)}
        for i, linha in enumerate(linhas):
            dados |= {f"{lista}-{i}-{n}": v for n, v in ({"vigente_desde": "01/01/2018"} | linha).items()}
    return cliente.post(reverse("admin:concessoes_regradereajuste_change", args=[regra.pk]), dados)


def test_the_page_checks_tries_and_saves_a_formula(f, regra, como):
    cliente, um = como("analista"), {"indice": regra.indice_id, "peso_pct": "60"}
    energia, q = {"nome": "Energia", "peso_pct": "40"}, {"nome": "Q", "anual": "on"}
    for listas, erro in [
        (([um, energia | {"vigente_ate": "31/12/2020"}],), "somam 60% a partir de 01/01/2021"),
        (([], [q, q | {"vigente_desde": "01/01/2020"}]), "“Q” aparece duas vezes a partir de 01/01/2020"),
        (([], [q | {"pct": "1"}]), "só um dos dois"),
        (([], [q], [{"nome": "K", "ano": 2021, "pct": "1"}]), "se chama “K”. Há “Q”."),
    ]:
        assert erro in texto(_enviar(cliente, regra, *listas))
    pagina = texto(_enviar(cliente, regra, [um, energia], [q], _testar="", motivo=""))
    assert "60% da variação do Um, mais 40% da variação de “Energia”, informada a cada ano, mais “Q”" in pagina
    assert "Falta o valor de “Q”" in pagina
    assert not ParcelaDaFormula.historico.exists()
    assert _enviar(cliente, regra, termos=[q]).status_code == 302
    apagar = q | {"id": TermoDaFormula.objects.get().pk, "DELETE": "on"}
    assert _enviar(cliente, regra, termos=[apagar]).status_code == 302
    assert [(h.history_user, h.history_change_reason) for h in TermoDaFormula.historico.all()] == [
        (f.analista, "Aditivo")
    ] * 2
    historia = cliente.get(reverse("admin:concessoes_regradereajuste_history", args=[regra.pk]))
    assert "Exclusão de termo: Q" in texto(historia)


def test_a_new_rule_comes_with_its_formula_and_takes_it_away(f, como):
    cliente, url = como("administrador"), reverse("admin:concessoes_regradereajuste_add")
    linha = {"indice": Indice.objects.get(nome="IPCA").pk, "peso_pct": "100", "vigente_desde": "01/01/2018"}
    dados = {f"parcelas_da_formula-0-{nome}": valor for nome, valor in linha.items()}
    sem_concessao = cliente.post(url, campos(cliente.get(url), **dados))
    outra = cliente.post(url, campos(sem_concessao, concessao=f.nova_concessao("outra").pk, _testar=""))
    assert "100% da variação do IPCA" in texto(outra)
    assert cliente.post(url, campos(outra, concessao=f.concessao.pk)).status_code == 302
    assert ParcelaDaFormula.objects.get().concessao == f.concessao
    regra = RegraDeReajuste.objects.get(concessao=f.concessao)
    cliente.post(reverse("admin:concessoes_regradereajuste_delete", args=[regra.pk]), {"post": "yes"})
    assert not ParcelaDaFormula.objects.exists()


def test_the_trial_stands_beside_what_was_published_and_saving_wakes_the_run(f, como, trabalhar):
    preparar(f)
    execucao = trabalhar(iniciar_reajuste(f.analista, f.concessao, ANO))
    f.publicada(Versao.objects.get(pk=execucao.resultado["versao"]))
    Execucao.objects.filter(pk=execucao.pk).update(estado="aguardando")
    regra, termo = f.concessao.regra_de_reajuste, {"nome": "Q", "pct": "-1", "vigente_desde": "01/01/2022"}
    pagina = texto(_enviar(como("analista"), regra, termos=[termo], _testar=""))
    assert "Índices de 12/2019 a 11/2020" in pagina
    assert re.search(r"aplicadas: 6,17%.*01/01/2021\): 6,1678%.*01/01/2022\): 5,1678%", pagina)
    assert Execucao.objects.get(pk=execucao.pk).estado == "aguardando"
    _enviar(como("analista"), regra, termos=[termo])
    assert Execucao.objects.get(pk=execucao.pk).estado == "pendente"


def test_the_method_by_form_and_by_workbook(como):
    cliente, url = como("analista"), reverse("admin:calcular", args=["necta", "reajuste-formula"])
    dados = {"parcelas-peso_pct": "100", "parcelas-indice": "ipca", "parcelas-de": "06/2021", "parcelas-ate": "05/2022"}
    dados |= {"termos-nome": "Compensação", "termos-pct": "2", "termos-financeiro": "Sim"}
    modelo = cliente.post(url, dados | {"acao": "modelo"}).content
    for enviado in (dados, {"planilha": SimpleUploadedFile("m.xlsx", modelo)}):
        resultado = cliente.post(url, enviado | {"acao": "calcular"}).context["resultado"]
        assert (resultado.reajuste_pct, resultado.aplicado_pct) == (D("11.7312"), D("13.9658"))
