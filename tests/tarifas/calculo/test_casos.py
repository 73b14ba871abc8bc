"""Every worked case, through the `calcular` command and the API."""

import json

import pytest
from django.core.management import CommandError

from tarifas.acoes.metodos import METODOS
from tests.apoio.compartilhado import caso, contem
from tests.apoio.leitura import comando


@pytest.mark.parametrize(
    "metodo",
    [
        "fatura",
        "custo-gas",
        "pedagio",
        "pedagio-lote",
        "residuos",
        "atacado",
        "energia",
        "indice",
        "repasses",
        "taxa-regulacao",
        "mora",
        "wacc",
        "revisao",
        "fator-x",
        "conta",
        "reajuste-linear",
        "reajuste-formula",
    ],
)
def test_cases_pass_to_the_last_digit(metodo, tmp_path, db, client):
    casos = [c for c in caso("calculos") + caso("energia") + caso("contratos") if c["metodo"] == metodo]
    assert casos
    assert metodo in METODOS
    for um in casos:
        (arquivo := tmp_path / "entrada.json").write_text(json.dumps(um["entrada"]))
        resposta = client.post(f"/api/v1/calculos/{metodo}/", um["entrada"], content_type="application/json")
        if um.get("recusa"):
            assert resposta.status_code == 400
            assert resposta.json()["campos"][0]["campo"] in um["entrada"]
            with pytest.raises(CommandError):
                comando("calcular", metodo, arquivo)
        else:
            resultado = comando("calcular", metodo, arquivo)
            assert contem(resultado, um["esperado"]) == um["esperado"], um["nome"]
            assert resultado["memoria"]["passos"]
            assert resposta.json() == resultado


@pytest.mark.parametrize(
    ("conteudo", "mensagem"),
    [("{", "linha 1"), ('[{"volume": "1,5"}]', "entrada 1, volume"), ("3", "objeto"), ('{"tabela": 1}', "tabela")],
)
def test_bad_input_names_its_place(conteudo, mensagem, tmp_path):
    (arquivo := tmp_path / "entrada.json").write_text(conteudo)
    with pytest.raises(CommandError, match=mensagem):
        comando("calcular", "fatura", arquivo)
