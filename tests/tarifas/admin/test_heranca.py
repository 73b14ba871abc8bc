import json
from decimal import Decimal as D

import pytest

from tarifas.leitura import ler_tabelas
from tarifas.leitura.heranca import herdados, omitidos
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto

LINHAS = "Volume\tTarifa\nAté 10\t3,10\n> 10\t3,00\n"
FICHA = {"regra": "independente", "mercado": "cativo", "inclui": ["pis_cofins"], "grupo": "Geral", "custo_gas": "2"}
TETO = tabela("teto-a", notas=["Valores sem ICMS."], **FICHA)


def _herda(conteudo):
    lido = ler_tabelas(conteudo.encode())
    return set(herdados(lido.tabelas[0], omitidos(lido.lidas[0], lido), TETO))


@pytest.mark.parametrize(
    ("conteudo", "ditos"),
    [
        (f"Segmento A\n{LINHAS}", {"titulo"}),
        (f"{LINHAS}Nota: cada classe é aplicada em cascata.", {"regra", "notas"}),
        (f"{LINHAS}Nota: os valores não incluem PIS/Cofins.", {"inclui", "notas"}),
        (f"{LINHAS}Nota: deve ser acrescido o custo do gás, de R$ 2,5/m³.", {"custo_gas", "notas"}),
        (f"Art. 1º Ficam fixadas as tarifas.\nANEXO 1\nSegmento A\n{LINHAS}", {"titulo", "anexo", "notas"}),
        (json.dumps({"notas": [], "linhas": [{"classe": "1", "variavel": "3"}]}), {"notas"}),
    ],
)
def test_what_the_file_states_is_not_inherited(conteudo, ditos):
    assert {"titulo", "anexo", "notas", *FICHA} - _herda(conteudo) == ditos


def _colar(cliente, versao):
    url = f"/admin/tarifas/versao/{versao.pk}/importar/"
    return url, cliente.post(url, {"texto": LINHAS})


def test_pasted_rows_change_only_the_rows(f, como):
    cliente, versao = como("analista"), f.rascunho([tabela(), TETO.com(anexo=2)], anexos=["Um", "Dois"])
    url, previa = _colar(cliente, versao)
    assert cliente.post(url, campos(previa, **{"t0-chave": "teto-a"})).status_code == 302
    nova = versao.ato().tabelas[1]
    assert (nova, nova.linhas[0]["variavel"]) == (TETO.com(anexo=2, linhas=nova.linhas), "3.100000")


def test_the_preview_follows_the_key_and_keeps_what_was_typed(f, como):
    f.publicada(f.rascunho([TETO, tabela("tusd-a", mercado="livre", titulo="Livre")]))
    cliente, versao = como("analista"), f.rascunho()
    url, previa = _colar(cliente, versao)
    for chave, mantem, custo in (("teto-a", "2,000000/m³)", "2"), ("tusd-a", "mercado (", "")):
        previa = cliente.post(url, campos(previa, atualizar="", **{"t0-chave": chave}))
        assert f"Mantém-se da tabela {chave} em vigor" in texto(previa)
        assert mantem in texto(previa)
        assert campos(previa)["t0-custo_gas"] == [custo]
    assert len(versao.ato().tabelas) == 1
    digitado = {"t0-chave": "teto-a", "t0-acrescimo": "2,5"}
    recusa = cliente.post(url, campos(previa, **digitado))
    assert "deixe um dos dois em branco" in texto(recusa)
    assert cliente.post(url, campos(recusa, **{"t0-acrescimo": "", "t0-custo_gas": "2,5"})).status_code == 302
    nova = versao.ato().tabelas[1]
    assert nova == TETO.com(custo_gas=D("2.5"), linhas=nova.linhas)
