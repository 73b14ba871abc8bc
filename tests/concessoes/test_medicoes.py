from datetime import date, timedelta
from decimal import Decimal as D

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, transaction

from concessoes.acoes import medir
from concessoes.calculo.calendario import dia_util, somar_dias_uteis
from concessoes.models import Concessao, Feriado, Medicao, Municipio, Vinculo
from portal.calculo.erros import Conflito, Recusa, SemPermissao
from portal.models import Execucao
from tarifas.acoes.editar import gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.models import Versao
from tests.apoio.leitura import texto

CABECALHO = "Placa;Data;Hora;Peso bruto (kg);Tara (kg);Conteúdo;Origem;Destino\n"
LINHA = "ABC1D23;02/06/2025;08:30;17.500;7.500;Poda;Centro;Aterro\n"
OUTRA = LINHA.replace("02/06", "03/06")


def _enviar(como, linhas):
    dados = {
        "municipio": Municipio.objects.get().pk,
        "competencia": "06/2025",
        "arquivo": SimpleUploadedFile("p.csv", (CABECALHO + linhas).encode()),
    }
    return como("concessionaria").post("/area/medicoes/enviar/", dados)


def _substituir(como, linhas):
    return como("concessionaria").post("/area/medicoes/enviar/", {"previa": _enviar(como, linhas).context["previa"]})


def _medir(como, linhas=LINHA):
    _enviar(como, linhas)
    return Medicao.objects.get(competencia="2025-06-01")


def _passo(cliente, medicao, nome, consulta="", **dados):
    endereco = f"{medicao.get_absolute_url()}passo/{nome}/{consulta}"
    vistos = cliente.get(endereco).context["form"].initial
    resposta = cliente.post(endereco, {campo: v for campo, v in vistos.items() if v is not None} | dados, follow=True)
    medicao.refresh_from_db()
    return " ".join(texto(resposta).split())


def _faturar(f, medicao, pagar=False):
    hoje = medicao.municipio.concessao.hoje()
    medir.faturar(f.concessionaria, medicao, "1", hoje)
    if pagar:
        medir.pagar(f.municipio, medicao, hoje)
    medicao.refresh_from_db()


def _mudar_preco(settings):
    settings.PORTAL_PRECO_DO_RPU = f"{__name__}.preco_corrigido"


def preco_corrigido(concessao, dia):
    return D("150.0005"), "Deliberação 9, versão 2"


def test_business_days_skip_national_and_state_holidays():
    assert dia_util(date(2025, 1, 1), 5) == date(2025, 1, 8)
    assert (dia_util(date(2025, 7, 1), 10), dia_util(date(2025, 7, 1), 10, "SP")) == (
        date(2025, 7, 14),
        date(2025, 7, 15),
    )


def test_from_weighings_to_payment_with_a_returned_invoice(f, como):
    concessao = Municipio.objects.get().concessao
    Feriado.objects.create(agencia=concessao.agencia, dia=date(2025, 7, 2), nome="Local")
    _enviar(como, LINHA)
    medicao, hoje = Medicao.objects.get(competencia="2025-06-01"), concessao.hoje()
    assert (medicao.toneladas, medicao.valor) == (10, D("1485.80"))
    assert (medicao.prazo_de_envio, medicao.prazo_de_analise) == (date(2025, 7, 8), date(2025, 7, 16))
    with pytest.raises(SemPermissao):
        medir.aprovar(f.concessionaria, medicao)
    medir.retificar(f.municipio, medicao, D("9.5"), "Balança descalibrada")
    assert "já analisou" in texto(_enviar(como, LINHA))
    Medicao.objects.filter(pk=medicao.pk).update(analisada_em=hoje - timedelta(50))
    medir.faturar(f.concessionaria, medicao, "1", hoje - timedelta(40))
    assert "Pagamento fora do prazo" in Medicao.objects.get(pk=medicao.pk).atrasos
    medir.devolver(f.municipio, medicao, "CNPJ errado")
    with pytest.raises(Recusa, match="Deve estar entre"):
        medir.faturar(f.concessionaria, medicao, "2", hoje - timedelta(35))
    medir.faturar(f.concessionaria, medicao, "2", hoje)
    medir.pagar(f.municipio, medicao, hoje)
    medicao.refresh_from_db()
    assert (medicao.fase, medicao.valor, medicao.vencimento) == ("paga", D("1411.51"), hoje + timedelta(30))


def test_the_municipality_approves_only_the_sending_that_it_saw(f, como):
    _enviar(como, LINHA)
    vista = Medicao.objects.get(competencia="2025-06-01")
    _substituir(como, LINHA.replace("17.500", "19.500"))
    with pytest.raises(Conflito):
        medir.aprovar(f.municipio, vista)


@pytest.mark.parametrize(
    ("linhas", "causa"),
    [
        (LINHA * 2, "linha 3: Repete"),
        (LINHA.replace("02/06", "02/07"), "não é de 06/2025"),
        (LINHA.replace("17.500;7.500", "17,5;7,5"), "em quilos"),
        (LINHA.replace("17.500", "7.000"), "menor que o peso cheio"),
        (LINHA.replace("08:30", "25:00"), "linha 2, Hora"),
    ],
)
def test_bad_weighings_are_named(como, linhas, causa):
    assert causa in texto(_enviar(como, linhas))


def test_a_slipped_comma_is_refused_or_must_be_confirmed(como):
    medicao, municipio = _medir(como, LINHA.replace("17.500", "24.850")), como("municipio")
    assert "mais que o dobro" in _passo(municipio, medicao, "retificar", toneladas="17350", motivo="Balança")
    assert medicao.valor == D("2577.86")
    for confirmada in ("", "1.8"):
        pagina = _passo(municipio, medicao, "retificar", toneladas="1,73", motivo="Balança", confirmar=confirmada)
        assert "menos da metade" in pagina and medicao.fase == "enviada"
    pagina = _passo(municipio, medicao, "retificar", toneladas="1,73", motivo="Balança", confirmar="1.73")
    assert "Medição retificada." in pagina and medicao.valor == D("257.04")


def test_a_second_file_shows_what_it_replaces_and_the_same_one_changes_nothing(como):
    medicao = _medir(como, LINHA + OUTRA)
    _enviar(como, OUTRA + LINHA)
    nova = LINHA.replace("17.500", "19.500") + OUTRA.replace("03/06", "04/06")
    previa = _enviar(como, nova)
    for trecho in ("retiradas: 1", "incluídas: 1", "de 17.500 para 19.500", "22,000", "2.971,60", "3.268,76"):
        assert trecho in texto(previa)
    assert medicao.historico.count() == 1
    _substituir(como, LINHA)
    velha = como("concessionaria").post("/area/medicoes/enviar/", {"previa": previa.context["previa"]}, follow=True)
    medicao.refresh_from_db()
    assert "meio-tempo" in texto(velha) and (medicao.envio, medicao.toneladas) == (2, 10)
    pagina = " ".join(texto(como("municipio").get(medicao.get_absolute_url())).split())
    assert "1 pesagem," in pagina and "R$ 1.485,8 " not in pagina


def test_each_term_runs_from_when_the_party_could_act(como):
    medicao = _medir(como)
    assert medicao.atrasos == ["Envio fora do prazo"]
    assert medicao.limite_da_analise == somar_dias_uteis(medicao.enviada_em, 5, medicao.municipio.concessao.agencia.uf)
    Medicao.objects.filter(pk=medicao.pk).update(enviada_em=date(2025, 7, 1), analise_ate=date(2025, 7, 15))
    assert Medicao.objects.get(pk=medicao.pk).atrasos == ["Análise fora do prazo"]
    _substituir(como, OUTRA)
    assert Medicao.objects.get(pk=medicao.pk).atrasos == []


def test_a_rejected_weighing_stays_out_until_it_is_mended_or_accepted(como):
    medicao, municipio = _medir(como, LINHA + OUTRA), como("municipio")
    assert "Rejeitada Entulho" in _passo(municipio, medicao, "rejeitar_pesagem", "?pesagem=2", motivo="Entulho")
    assert medicao.valor == D("1485.80")
    _substituir(como, OUTRA + LINHA.replace("17.500", "18.500"))
    _passo(municipio, medicao, "rejeitar_pesagem", "?pesagem=2", motivo="Repetida")
    assert medicao.valor == 0
    _passo(municipio, medicao, "aceitar_pesagem", "?pesagem=2")
    _passo(municipio, medicao, "aprovar")
    assert (medicao.fase, medicao.valor) == ("retificada", D("1634.38"))


def test_a_contest_is_denied_or_reopens_and_the_payment_stands(f, como):
    medicao, analista, empresa = _medir(como), como("analista"), como("concessionaria")
    medir.retificar(f.municipio, medicao, D(8), "Balança")
    _faturar(f, medicao, pagar=True)
    _passo(empresa, medicao, "contestar", motivo="Balança aferida")
    assert "Balança aferida" in texto(analista.get("/admin/"))
    with pytest.raises(SemPermissao):
        medir.reabrir(f.revisor, medicao, "Laudo")
    _passo(analista, medicao, "indeferir", motivo="Falta o laudo")
    assert "Balança aferida" not in texto(analista.get("/admin/"))
    _passo(empresa, medicao, "contestar", motivo="Com o laudo")
    assert "Falta o laudo" in _passo(analista, medicao, "reabrir", motivo="Laudo aceito")
    assert (medicao.fase, [t.saldo for t in medicao.titulos()]) == ("enviada", [0])
    _passo(como("municipio"), medicao, "aprovar")
    ajuste = medicao.ajustes.get()
    assert (medicao.fase, medicao.fatura, medicao.valor, ajuste.valor) == ("paga", "1", D("1188.64"), D("297.16"))
    assert "Laudo aceito" in ajuste.causa and [t.saldo for t in medicao.titulos()] == [0, D("297.16")]
    quitacao = (
        f"{medicao.get_absolute_url()}ajustes/1/quitar/",
        {"dia": f"{medicao.paga_em:%d/%m/%Y}", "comprovante": "7"},
    )
    assert empresa.post(*quitacao).status_code == 403
    assert "Quitado em" in texto(como("municipio").post(*quitacao, follow=True))
    assert [t.saldo for t in medicao.titulos()] == [0, 0]
    with pytest.raises(IntegrityError), transaction.atomic():
        medicao.ajustes.update(valor=1)


def test_a_republication_reprices_the_open_and_adjusts_the_invoiced(f, como, trabalhar):
    aberta, fechada = Medicao.objects.get(), _medir(como)
    medir.aprovar(f.municipio, fechada)
    _faturar(f, fechada)
    versao = republicar(f.analista, Versao.objects.get(deliberacao__concessao__slug="residuos"), "Preço errado")
    tabelas = [
        t.com(linhas=[{**t.linhas[0], "tonelada": "140.00"}]) if t.tipo == "rpu" else t for t in versao.ato().tabelas
    ]
    gravar_tabelas(f.analista, versao, tabelas, "Preço")
    f.publicada(versao)
    trabalhar()
    aberta.refresh_from_db()
    assert aberta.valor == aberta.toneladas * 140 and not aberta.ajustes.exists()
    assert "era R$ 148,58, e agora é R$ 140,00" in " ".join(fechada.ajustes.get().causa.split())
    assert [(t.valor, t.devedor == str(fechada.municipio)) for t in fechada.titulos()] == [
        (D("1485.80"), True),
        (D("85.80"), False),
    ]
    assert medir.acertar_medicoes(fechada.municipio.concessao) == 0
    medir.devolver(f.municipio, fechada, "Preço antigo")
    fechada.refresh_from_db()
    assert [t.valor for t in fechada.titulos()] == [fechada.devido] == [D("1400.00")]


@pytest.mark.parametrize("nome", ["aprovar", "faturar"])
def test_nobody_commits_to_an_amount_that_they_did_not_see(f, como, settings, nome):
    medicao = _medir(como)
    if nome == "faturar":
        medir.aprovar(f.municipio, medicao)
    agir = {"aprovar": lambda: medir.aprovar(f.municipio, medicao), "faturar": lambda: _faturar(f, medicao)}[nome]
    Concessao.objects.update(arredondamento="truncar")
    _mudar_preco(settings)
    for causa in ("foi recalculada", "mudou depois"):
        with pytest.raises(Conflito, match=causa):
            agir()
    medicao.refresh_from_db()
    agir()
    assert Medicao.objects.get(pk=medicao.pk).valor == D("1500.01")


def test_a_difference_in_one_with_no_record_of_prices_waits_for_staff(f, como, settings):
    medicao = _medir(como)
    medir.aprovar(f.municipio, medicao)
    _faturar(f, medicao, pagar=True)
    Medicao.objects.update(insumos=None, arredondamento="")
    Concessao.objects.update(arredondamento="truncar")
    _mudar_preco(settings)
    assert medir.acertar_medicoes(Concessao.objects.get(slug="residuos")) == 0
    assert not medicao.ajustes.exists() and "14,21" in texto(como("analista").get("/admin/"))
    _passo(como("analista"), medicao, "confirmar_diferenca")
    assert (medicao.valor, medicao.ajustes.get().valor) == (D("1485.80"), D("14.21"))
    assert medicao.diferenca_a_confirmar is None


def test_the_poder_concedente_gets_a_copy(como, django_user_model):
    conta = django_user_model.objects.create_user("consorcio", "consorcio@example.org")
    Vinculo.objects.create(conta=conta, poder_concedente=Municipio.objects.get().concessao)
    medicao = _medir(como)
    assert conta.email in Execucao.objects.filter(chave__startswith="email:medicao").first().entrada["para"]
    assert como("consorcio").get(medicao.get_absolute_url()).context["passos"] == []
