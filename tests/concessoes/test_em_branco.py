from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from concessoes.acoes.declarar import declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao, Declaracao
from portal.calculo.erros import Recusa
from tests.apoio.formularios import campos

MES = {"competencia": "2026-02", "faturamento": "100", "tributos": "10", "arrecadado_rdo": "90", "arrecadado_rpu": "0"}
BRANCOS = ["volume_faturado", "receitas_acessorias"]
AREA = "/area/concessoes/residuos/"
CSV = "Mês;Faturamento;Tributos;Arrecadação;RPU;Volume\n02/2026;100;10;90;0;\n"


@pytest.fixture(autouse=True)
def _em_marco(monkeypatch):
    monkeypatch.setattr(Concessao, "hoje", lambda _: date(2026, 3, 10))


def test_every_door_records_a_blank_and_sending_it_again_changes_nothing(como):
    cliente = como("concessionaria")
    resposta = cliente.post("/api/v1/declaracoes/", MES | {"concessao": "residuos"}, "application/json").json()
    assert (resposta["em_branco"], resposta["volume_faturado"]) == (BRANCOS, "0.00")
    formulario = campos(cliente.get(f"{AREA}declarar/?mes=02/2026"))
    assert (formulario["arrecadado_rpu"], formulario["volume_faturado"]) == (["0,00"], [""])
    assert cliente.post(f"{AREA}declarar/", formulario).status_code == 302
    assert cliente.post(f"{AREA}planilha/", {"arquivo": SimpleUploadedFile("a.csv", CSV.encode())}).status_code == 302
    assert Declaracao.objects.filter(competencia="2026-02-01").count() == 1
    assert cliente.get(f"{AREA}?ano=2026").content.decode().count('">–</td>') == 2


def test_filling_in_a_blank_is_a_correction(f):
    def enviar(**mudancas):
        dados = Declarado.ler(MES).com(**mudancas)
        (feita,) = declarar(f.analista, Concessao.objects.get(slug="residuos"), [("", dados)])
        return feita.numero, feita.em_branco

    assert enviar() == (1, BRANCOS)
    with pytest.raises(Recusa, match="Diga por que"):
        enviar(volume_faturado=0)
    assert enviar(volume_faturado=0, motivo="Foi zero") == enviar() == (2, ["receitas_acessorias"])
    assert enviar(motivo="Ainda não se sabe") == (3, BRANCOS)
