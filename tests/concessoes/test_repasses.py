import io
from datetime import date
from decimal import Decimal as D

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from concessoes.acoes.declarar import declarar
from concessoes.acoes.pagar import registrar_pagamento
from concessoes.acoes.parametrizar import gravar_parametro
from concessoes.calculo.calendario import posicao_no_contrato
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao, Medicao, Parametro, Repasse, Vinculo
from portal.acoes.tokens import criar_token
from portal.calculo.erros import Conflito, Recusa
from portal.models import Execucao, Token
from tests.apoio.formularios import confirmando
from tests.apoio.leitura import texto, texto_do_pdf

MES = {"competencia": "2026-01", "faturamento": "2000000", "tributos": "200000", "arrecadado_rdo": "1000000"}


@pytest.fixture
def residuos(db):
    return Concessao.objects.get(slug="residuos")


def _declarar(f, concessao, **campos):
    return declarar(f.analista, concessao, [("", Declarado.ler(MES | campos))])


def _lancamentos(concessao, mes="2026-01-01"):
    return {r.tipo: [str(x.valor) for x in r.lancamentos.all()] for r in concessao.repasses.filter(competencia=mes)}


def test_year_two_has_its_rate_and_the_corrected_fixed_amount(f, residuos, trabalhar):
    _declarar(f, residuos), trabalhar()
    # 4.343.896,00 × 7.403,29 ÷ 7.100,50 = 4.529.134,82, in 12 parts
    assert _lancamentos(residuos) == {
        "parcela_social": ["6000.00"],
        "fiscalizacao": ["20000.00"],
        "estrutura": ["377427.90"],
    }
    assert {r.vencimento for r in residuos.repasses.filter(competencia="2026-01-01")} == {date(2026, 2, 15)}


def test_the_first_year_adds_up_and_has_its_taxa(residuos):
    assert sum(r.valor for r in residuos.repasses.filter(tipo="estrutura")) == D("4343896.00")
    liquido = sum(d.faturamento - d.tributos for d in residuos.declaracoes.filter(numero=1))
    assert residuos.repasses.get(tipo="taxa_regulacao").valor == round(liquido / 200, 2)


def test_a_correction_adds_the_difference_and_rewrites_nothing(f, residuos, trabalhar):
    primeira = _declarar(f, residuos)
    trabalhar()
    assert _declarar(f, residuos) == primeira
    with pytest.raises(Recusa, match="por que"):
        _declarar(f, residuos, arrecadado_rdo="900000")
    _declarar(f, residuos, arrecadado_rdo="900000", motivo="Estorno"), trabalhar()
    assert _lancamentos(residuos)["fiscalizacao"] == ["20000.00", "-2000.00"]
    assert len(_lancamentos(residuos)["estrutura"]) == 1


def test_another_sector_owes_only_what_is_entered_and_a_change_flags_a_revisao(f, trabalhar):
    gravar_parametro(
        f.analista,
        Parametro(concessao=f.concessao, nome="taxa_regulacao_pct", valor=D(1), vigente_desde=date(2018, 1, 1)),
        "x",
    )
    _declarar(f, f.concessao, competencia="2020-03"), trabalhar()
    assert (f.concessao.repasses.count(), f.concessao.revisao_pendente_desde) == (0, None)
    assert "01/2020, 02/2020, 04/2020" in Execucao.objects.get(chave="apurar_taxa:teste:2020").mensagem
    gravar_parametro(
        f.analista,
        Parametro(concessao=f.concessao, nome="fiscalizacao_pct", valor=D(3), vigente_desde=date(2020, 3, 1)),
        "x",
    )
    trabalhar()
    assert (_lancamentos(f.concessao, "2020-03-01"), f.concessao.revisao_pendente_desde) == (
        {"fiscalizacao": ["30000.00"]},
        date(2020, 3, 1),
    )


def test_a_month_belongs_to_the_contract_year_in_which_it_starts():
    meses = [date(2025, 3, 1), date(2025, 4, 1), date(2026, 3, 1), date(2026, 4, 1)]
    assert [posicao_no_contrato(date(2025, 3, 15), mes) for mes in meses] == [(1, 0), (1, 1), (1, 12), (2, 1)]


def test_partial_payments_and_what_is_overdue(f, residuos, como):
    repasse = residuos.repasses.get(tipo="parcela_social", competencia="2025-12-01")
    registrar_pagamento(f.analista, repasse, D(100), date(2026, 1, 15), "TED 1")
    with pytest.raises(Conflito):
        registrar_pagamento(f.analista, repasse, D(100), date(2026, 1, 15), "TED 1")
    with pytest.raises(Recusa, match="saldo"):
        registrar_pagamento(f.analista, repasse, repasse.valor, date(2026, 1, 15), "TED 2")
    vencidos = "/api/v1/repasses/?vencido=true"
    assert como("auditor").get(vencidos).json()["count"] == 2
    registrar_pagamento(f.analista, repasse, repasse.saldo, date(2026, 1, 16), "TED 2")
    assert (repasse.situacao, como("auditor").get(vencidos).json()["count"]) == ("pago", 1)


def test_a_spreadsheet_is_taken_whole_or_not_at_all(residuos, como):
    def enviar(segunda):
        linhas = (
            f"Relatório\n\nMês;Faturamento;Impostos;Arrecadação\njan/26;R$ "
            f"50.000;1.000;45.000\n{segunda}\nTotal;9;9;9\n"
        )
        return como("concessionaria").post(
            "/area/concessoes/residuos/planilha/", {"arquivo": SimpleUploadedFile("d.csv", linhas.encode("cp1252"))}
        )

    assert "linha 5, Tributos sobre o faturamento: Não podem passar" in texto(enviar("02/2026;10;20;10"))
    assert not residuos.declaracoes.filter(competencia__year=2026).exists()
    confirmacao = confirmando(enviar("02/2026;30;20;10"))
    assert como("concessionaria").post("/area/concessoes/residuos/planilha/", confirmacao).status_code == 302
    assert residuos.declaracoes.get(competencia="2026-01-01").faturamento == 50000


def test_a_token_declares_until_it_is_revoked(f, client, como):
    segredo = criar_token(f.concessionaria, "ERP")
    assert segredo not in str(Token.objects.values())

    def enviar(slug):
        return client.post(
            "/api/v1/declaracoes/",
            MES | {"concessao": slug},
            "application/json",
            headers={"Authorization": f"Bearer {segredo}"},
        )

    assert (enviar("residuos").json()["faturamento"], enviar("necta").status_code) == ("2000000.00", 403)
    como("concessionaria").post(f"/conta/tokens/{Token.objects.get().pk}/revogar/")
    assert enviar("residuos").status_code == 401


def test_each_party_sees_only_its_own(f, residuos, como):
    Vinculo.objects.filter(conta=f.concessionaria).update(concessionaria=f.concessao.concessionaria)
    repasse, medicao = Repasse.objects.first(), Medicao.objects.get()
    alheios = [
        f"/area/repasses/{repasse.pk}/",
        f"/api/v1/repasses/{repasse.pk}/",
        "/area/concessoes/residuos/",
        "/area/concessoes/residuos/extrato.pdf",
    ]
    for conta, outros in (
        ("municipio", []),
        ("concessionaria", [medicao.get_absolute_url(), f"/area/medicoes/{medicao.pk}/pesagens.xlsx"]),
    ):
        assert {como(conta).get(url).status_code for url in alheios + outros} == {404}
        assert {
            como(conta).get(f"/api/v1/{rota}/").json()["count"] for rota in ("repasses", "declaracoes", "execucoes")
        } == {0}


def test_the_statement(como):
    pdf, xlsx = (como("concessionaria").get(f"/area/concessoes/residuos/extrato.{f}").content for f in ("pdf", "xlsx"))
    assert (
        "Estrutura administrativa de 12/2025 Poder concedente 15/01/2026 361.991,37 361.991,37 0,00 Pago"
        in texto_do_pdf(pdf)
    )
    assert 361991.37 in [linha[3] for linha in openpyxl.load_workbook(io.BytesIO(xlsx))["Saldos"].values]
