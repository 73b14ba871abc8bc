from datetime import date
from decimal import Decimal as D
from unittest import mock

import pytest
from django.utils import timezone

from concessoes.acoes.pagar import registrar_pagamento
from concessoes.acoes.vigiar import varrer_livros
from concessoes.calculo.mora import quitacoes
from concessoes.models import Indice, Lancamento, Livro, Parametro, Repasse, TrocaDeConcessionaria, Vinculo
from concessoes.models.livro import encargos_ate_hoje, meses_sem_declaracao
from portal.models import Execucao
from tests.apoio.formularios import campos
from tests.apoio.gas import corrigir, parametro
from tests.apoio.leitura import texto
from tests.apoio.livros import HOJE, declare, livros

INICIO = date(2020, 1, 1)


@pytest.fixture
def lixo(f, trabalhar):
    """2020 is declared, at 1 million a month. 2021 is not."""
    with mock.patch("concessoes.models.cadastro.hoje_em", lambda _: HOJE):
        concessao = f.nova_concessao("lixo", "residuos", INICIO)
        for mes in range(1, 13):
            declare(f, concessao, f"2020-{mes:02}")
        trabalhar()
        yield concessao


def _repasse(concessao, tipo, mes):
    return concessao.repasses.get(tipo=tipo, competencia=f"{mes}-01")


def _origens(concessao, tipo, mes):
    return [lancamento.origem for lancamento in _repasse(concessao, tipo, mes).lancamentos.all()]


@pytest.mark.parametrize("mudanca", [{"valor": D(0)}, {"vigente_desde": date(2021, 1, 1)}])
def test_a_taxa_corrected_to_nothing_is_no_longer_owed(f, trabalhar, mudanca):
    taxa = parametro(f.analista, f.concessao, "taxa_regulacao_pct", "0.5", date(2018, 1, 1))
    for mes in range(1, 13):
        declare(f, f.concessao, f"2020-{mes:02}")
    trabalhar()
    assert livros(f.concessao) == {("taxa_regulacao", "2020-12"): 60_000}
    vars(taxa).update(mudanca)
    taxa.gravar(f.analista, "Erro de cadastro")
    trabalhar()
    assert (livros(f.concessao), _repasse(f.concessao, "taxa_regulacao", "2020-12").em_aberto) == ({}, False)
    assert _origens(f.concessao, "taxa_regulacao", "2020-12")[1].startswith(
        "Repasse: taxa de regulação (%): era 0,5, e"
    )


def test_a_corrected_start_or_index_moves_every_month_and_each_adjustment_says_why(f, lixo, trabalhar):
    lixo.inicio = date(2019, 7, 1)
    lixo.gravar(f.analista, "Data errada")
    trabalhar()
    sociais = livros(lixo, "parcela_social")
    assert (sociais["2020-06"], sociais["2020-07"], sociais["2020-08"]) == (1500, 6000, 6000)
    declare(f, lixo, "2020-07", 900_000), trabalhar()
    assert _origens(lixo, "parcela_social", "2020-07")[1:] == [
        "Início do contrato (cadastro da concessão): era 01/01/2020, e agora é 01/07/2019 (Data errada).",
        "Declaração de 07/2020, versão 2: Correção",
    ]
    corrigir(f.analista, "2020-12", "IPCA", numero_indice="5586.2625"), trabalhar()  # 5% over 2019's 5.320,25
    assert _origens(lixo, "estrutura", "2021-02")[-1].startswith("IPCA de 12/2020, número-índice: era 5.560,59")
    antes = livros(lixo, "estrutura")
    assert antes["2021-02"] == D("380090.90")


def test_months_before_a_later_start_are_no_longer_owed(f, lixo, trabalhar):
    lixo.inicio = date(2020, 3, 1)
    lixo.gravar(f.analista, "Data errada"), trabalhar()
    assert min(mes for _, mes in livros(lixo)) == "2020-03"
    assert livros(lixo, "taxa_regulacao") == {"2020-12": 50_000}


def test_a_change_that_moves_money_is_shown_before_it_is_saved(f, lixo, como, trabalhar):
    cliente, url = como("analista"), "/admin/concessoes/parametro/add/"
    dados = {"concessao": lixo.pk, "nome": "fiscalizacao_pct", "valor": "3", "vigente_desde": "01/11/2020"}
    previa = cliente.post(url, dados)
    assert "o total devido aumenta em R$ 20.000,00" in texto(previa)
    assert "Fiscalização de 12/2020 +10.000,00 20.000,00 30.000,00 15/01/2021" in texto(previa)
    assert ("sucesso" in texto(previa), lixo.parametros.count()) == (False, 0)
    declare(f, lixo, "2020-12", 1_050_000)
    outra = cliente.post(url, campos(previa))
    assert "Os valores mudaram" in texto(outra)
    assert cliente.post(url, campos(outra)).status_code == 302
    trabalhar()
    assert _origens(lixo, "fiscalizacao", "2020-11")[1] == "Repasse: fiscalização (%): era 2, e agora é 3 (Cadastro)."
    assert cliente.post(url, dados | {"vigente_desde": "01/01/2040"}).status_code == 302


@pytest.mark.parametrize("onde", ["concessao", "valordeindice"])
def test_the_contract_and_an_index_have_the_preview_too(lixo, como, onde):
    ipca = Indice.objects.get(nome="IPCA").valores.get(mes="2020-12-01")
    pk, mudanca = (
        (lixo.pk, {"data_base": "01/02/2020"}) if onde == "concessao" else (ipca.pk, {"numero_indice": "5.570,59"})
    )
    cliente, url = como("analista"), f"/admin/concessoes/{onde}/{pk}/change/"
    assert "Estrutura administrativa de 01/2021" in texto(
        cliente.post(url, campos(cliente.get(url), motivo="x", **mudanca))
    )


def test_an_undeclared_month_owes_its_fixed_amount_shows_and_is_reminded_once(f, lixo, como, trabalhar, mailoutbox):
    assert livros(lixo, "estrutura")["2021-03"] == D("378344.14")  # 4.343.896 × 5.560,59 ÷ 5.320,25 ÷ 12
    assert meses_sem_declaracao(lixo) == [date(2021, mes, 1) for mes in (1, 2, 3)]
    assert "Lixo Falta declarar Sem declaração: 01/2021, 02/2021 e 03/2021." in texto(como("analista").get("/admin/"))
    f.auditor.email = "empresa@example.org"
    f.auditor.save()
    Vinculo.objects.create(conta=f.auditor, concessionaria=lixo.concessionaria)
    for _ in range(2):
        varrer_livros(), trabalhar()
    assert [(m.recipients(), m.body[:52]) for m in mailoutbox] == [
        (["empresa@example.org"], "Faltam as declarações de 01/2021, 02/2021 e 03/2021.")
    ]
    assert not meses_sem_declaracao(f.concessao)


def test_the_sweep_finds_a_change_that_went_by_unseen_and_reports_it(f, lixo, como, trabalhar):
    varrer_livros()
    assert "Ajustada em" not in texto(como("analista").get("/admin/"))
    Parametro.objects.bulk_create(
        [Parametro(concessao=lixo, nome="fiscalizacao_pct", valor=1, vigente_desde="2020-12-01")]
    )
    varrer_livros()
    assert livros(lixo, "fiscalizacao")["2020-12"] == 10_000
    assert "Fiscalização de 12/2020: R$ -10.000,00" in texto(como("analista").get("/admin/"))


def test_a_missing_index_month_holds_only_the_fixed_amount(f, lixo, como, trabalhar):
    Indice.objects.get(nome="IPCA").valores.get(mes="2020-06-01").delete()
    declare(f, lixo, "2021-01"), trabalhar()
    assert (livros(lixo, "fiscalizacao")["2021-01"], livros(lixo, "estrutura")["2021-01"]) == (20_000, D("378344.14"))
    assert "Estrutura administrativa de 01/2021: Falta o IPCA de 06/2020." in texto(como("analista").get("/admin/"))


def test_the_taxa_in_twelfths_with_its_complement_in_december(f, lixo, trabalhar):
    for nome, valor in (("taxa_fixada", "50000"), ("abatimentos", "300000"), ("creditos", "100000")):
        parametro(f.analista, lixo, nome, valor, INICIO)
    trabalhar()
    taxas = livros(lixo, "taxa_regulacao")  # (12 million − 300.000 + 100.000) × 0,5% = 59.000
    assert (taxas["2020-01"], taxas["2020-12"], taxas["2021-03"]) == (D("4166.67"), D("13166.63"), D("4166.67"))
    assert sum(valor for mes, valor in taxas.items() if mes < "2021") == 59_000
    assert str(_repasse(lixo, "taxa_regulacao", "2020-12")) == "Taxa de regulação de 12/2020"


def test_a_late_payment_bears_the_contracts_fine_and_interest(f, lixo, trabalhar):
    repasse = _repasse(lixo, "fiscalizacao", "2020-12")
    registrar_pagamento(f.analista, repasse, D(3000), date(2021, 1, 25), "TED 1"), trabalhar()
    assert (livros(lixo, "mora"), encargos_ate_hoje([repasse])) == ({}, {})
    parametro(f.analista, lixo, "multa_pct", 2, INICIO), parametro(f.analista, lixo, "juros_mes_pct", 1, INICIO)
    trabalhar()
    assert livros(lixo, "mora") == {"2020-12": 70}
    assert encargos_ate_hoje([repasse]) == {repasse.pk: D("878.33")}  # on 17.000, for 95 days
    registrar_pagamento(f.analista, repasse, D(-3000), date(2021, 2, 1), "Engano"), trabalhar()
    assert livros(lixo, "mora") == {}
    lixo.indice_de_mora = Indice.objects.get(nome="IPCA")
    lixo.gravar(f.analista, "Cláusula 12")
    registrar_pagamento(f.analista, repasse, D(1000), date(2021, 3, 16), "TED 2"), trabalhar()
    assert livros(lixo, "mora") == {"2020-12": D("42.60")}  # January's 0,25%, then 2% and 60 days on 1.002,50


def test_only_what_settled_the_debt_bears_charges():
    um, dois, tres = (date(2021, mes, 1) for mes in (1, 2, 3))
    assert quitacoes(D(100), [(dois, D(80)), (um, D(50))]) == [(um, 50), (dois, 50)]
    assert quitacoes(D(100), [(um, D(50)), (dois, D(40)), (tres, D(-50))]) == [(dois, 40)]
    assert quitacoes(D(100), [(um, D(50)), (dois, D(40)), (tres, D(-30))]) == [(um, 50), (dois, 10)]


def test_after_an_upgrade_old_differences_wait_for_staff_and_new_business_goes_on(f, lixo, como, trabalhar):
    parametro(f.analista, lixo, "fiscalizacao_pct", 3, date(2020, 12, 1))
    Execucao.objects.filter(estado="pendente").delete()
    Repasse.objects.update(insumos=None)
    Livro.objects.filter(concessao=lixo).update(retido_desde=timezone.now())
    antes = Lancamento.objects.filter(repasse__concessao=lixo).count()
    varrer_livros(), trabalhar()
    assert Lancamento.objects.filter(repasse__concessao=lixo).count() == antes
    declare(f, lixo, "2021-01"), declare(f, lixo, "2020-05", 900_000), trabalhar()
    assert [livros(lixo, "fiscalizacao")[mes] for mes in ("2020-05", "2020-12", "2021-01")] == [18_000, 20_000, 30_000]
    cliente, url = como("analista"), "/admin/concessoes/repasse/conferir/lixo/"
    assert "Lixo A confirmar" in texto(cliente.get("/admin/"))
    pagina = cliente.get(url)
    assert "12/2020 10.000,00 20.000,00 30.000,00 Repasse: fiscalização (%): era 2, e agora é 3" in texto(pagina)
    assert como("revisor").post(url, campos(pagina)).status_code == 403
    cliente.post(url, campos(pagina))
    assert (livros(lixo, "fiscalizacao")["2020-12"], Livro.objects.get(concessao=lixo).retido_desde) == (30_000, None)


def test_each_company_owes_the_taxa_of_its_own_months(f, lixo, trabalhar):
    troca = TrocaDeConcessionaria(
        concessao=lixo, anterior=lixo.concessionaria, sucessora=f.concessao.concessionaria, desde=date(2020, 5, 1)
    )
    troca.gravar(f.administrador, "Transferência"), trabalhar()
    assert livros(lixo, "taxa_regulacao") == {"2020-04": 20_000, "2020-12": 40_000}
    declare(f, lixo, "2020-02", faturamento=1_300_000), trabalhar()
    assert livros(lixo, "taxa_regulacao") == {"2020-04": 21_000, "2020-12": 40_000}
