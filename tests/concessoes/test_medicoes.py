from datetime import date, timedelta
from decimal import Decimal as D

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from concessoes.acoes import medir
from concessoes.calculo.calendario import dia_util
from concessoes.models import Feriado, Medicao, Municipio
from portal.calculo.erros import Conflito, SemPermissao
from tests.apoio.leitura import texto

CABECALHO = "Placa;Data;Hora;Peso bruto (kg);Tara (kg);Conteúdo;Origem;Destino\n"
LINHA = "ABC1D23;02/06/2025;08:30;17.500;7.500;Poda;Centro;Aterro\n"


def _enviar(como, linhas):
    dados = {
        "municipio": Municipio.objects.get().pk,
        "competencia": "06/2025",
        "arquivo": SimpleUploadedFile("p.csv", (CABECALHO + linhas).encode()),
    }
    return como("concessionaria").post("/area/medicoes/enviar/", dados)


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
    medir.faturar(f.concessionaria, medicao, "2", hoje)
    medir.pagar(f.municipio, medicao, hoje)
    medicao.refresh_from_db()
    assert (medicao.fase, medicao.valor, medicao.vencimento) == ("paga", D("1411.51"), hoje + timedelta(30))


def test_the_municipality_approves_only_the_sending_that_it_saw(f, como):
    _enviar(como, LINHA)
    vista = Medicao.objects.get(competencia="2025-06-01")
    _enviar(como, LINHA.replace("17.500", "19.500"))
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
