from datetime import UTC, date, datetime
from unittest import mock

import pytest
from django.core.exceptions import ValidationError

from concessoes.models import Concessionaria
from tests.apoio.leitura import texto


def test_cnpj_may_be_alphanumeric_and_is_unique(db):
    empresa = Concessionaria(nome="A", nome_curto="A", cnpj="12.abc.345/01de-35")
    empresa.full_clean()
    empresa.save()
    assert (empresa.cnpj, empresa.cnpj_formatado) == ("12ABC34501DE35", "12.ABC.345/01DE-35")
    for ruim in ("00.000.000/0000-00", "12.ABC.345/01DE-36", "12.ABC.345/01DE-35"):
        with pytest.raises(ValidationError, match="CNPJ"):
            Concessionaria(nome="B", nome_curto="B", cnpj=ruim).full_clean()


def test_today_is_the_agencys_and_not_utcs(necta):
    with mock.patch("django.utils.timezone.now", return_value=datetime(2025, 9, 10, 0, 30, tzinfo=UTC)):
        assert necta.hoje() == date(2025, 9, 9)


def test_an_edit_needs_a_reason_and_a_fresh_form_and_leaves_history(necta, como):
    cliente, empresa = como("analista"), necta.concessionaria
    url = f"/admin/concessoes/concessionaria/{empresa.pk}/change/"
    dados = {"nome": "Outro nome", "nome_curto": "Necta", "visto": empresa.historico.first().history_id}
    assert "obrigatório" in texto(cliente.post(url, dados))
    assert cliente.post(url, {**dados, "motivo": "Mudou a razão social"}).status_code == 302
    vencido = cliente.post(url, {**dados, "nome": "Terceiro nome", "motivo": "x"})
    assert "Outra pessoa alterou" in texto(vencido)
    assert 'value="Terceiro nome"' in vencido.content.decode()
    historico = texto(cliente.get(url.replace("change", "history")))
    assert "Analista (exemplo) Mudou a razão social" in historico
    assert "Necta Gás Natural S/A Outro nome" in historico
