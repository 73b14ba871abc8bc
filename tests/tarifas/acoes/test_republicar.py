"""A republication inherits all that it does not change."""

from datetime import date
from decimal import Decimal

import pytest

from concessoes.models import Concessionaria
from portal.calculo.erros import Recusa
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.acoes.verificar import danos_de
from tarifas.admin.texto import TextoDoAto
from tarifas.api.minutas_modelos import AlteracaoDoTexto
from tarifas.lote.pedido import de_impacto
from tarifas.models.publicacao import edicao_atual
from tests.apoio.fabrica import tabela

JANEIRO, MARCO, JULHO = date(2024, 1, 1), date(2024, 3, 1), date(2024, 7, 1)


def fatura(client, em):
    corpo = client.get("/api/v1/concessoes/teste/fatura/", {"tabela": "geral", "volume": "10", "em": em}).json()
    return Decimal(corpo["total"])


def errata(versao):
    return {c.campo: (c.antes, c.depois) for c in edicao_atual(versao).errata.campos}


def regras(versao):
    return [achado.regra for achado in conferir_versao(versao).achados]


def com_outra_ementa(f, versao, **datas):
    nova = republicar(f.analista, versao, "Erro na ementa", **datas)
    return editar_texto(f.analista, nova, "Ementa", ementa=f"Fixa as tarifas ({nova.numero}).")


def suceder(f):
    f.concessao.concessionaria = Concessionaria.objects.create(nome="Sucessora S/A", nome_curto="Sucessora")
    f.concessao.arredondamento, f.concessao.moeda, f.concessao.nome = "truncar", "US$", "Outro nome"
    f.concessao.save()
    f.agencia.sigla, f.agencia.nome = "NOVA", "Agência Nova"
    f.agencia.save()


def test_effects_are_inherited_until_staff_move_them(f, client):
    segunda = republicar(f.analista, f.do_acervo(JANEIRO), "Preço errado", efeitos_desde=JULHO)
    gravar_tabelas(f.analista, segunda, [tabela(preco="2.200000")], "Preço")
    assert errata(segunda) == {"Efeitos desde": ("01/01/2024", "01/07/2024")}
    terceira = com_outra_ementa(f, f.publicada(segunda), efeitos_desde=None)
    assert (list(errata(terceira)), regras(terceira)) == (["Ementa"], [])
    terceira = f.publicada(terceira)
    assert (fatura(client, MARCO), fatura(client, JULHO)) == (20, 22)

    quarta = republicar(f.analista, terceira, "Data errada", efeitos_desde=date(2024, 9, 1))
    assert "não adia as tabelas" in conferir_versao(quarta).avisos[0].mensagem
    for efeitos in (None, JANEIRO):
        quarta = editar_texto(f.analista, quarta, "Data", efeitos_desde=efeitos)
        assert errata(quarta) == {"Efeitos desde": ("01/07/2024", "01/01/2024")}
        assert regras(quarta) == ["efeitos-alterados"]
    f.publicada(quarta)
    assert fatura(client, MARCO) == 22


def test_a_typo_is_mended_under_the_names_rounding_and_currency_of_the_time(f, client):
    Concessionaria.objects.filter(pk=f.concessao.concessionaria_id).update(nome_curto="Velhagás")
    f.concessao.refresh_from_db()
    revogada = f.do_acervo(date(2023, 1, 1)).deliberacao
    tabelas = [tabela(preco="2.005500", titulo="Área de concessão da Velhagás")]
    primeira = f.do_acervo(JANEIRO, tabelas=tabelas, revoga=[revogada])
    suceder(f)
    segunda = com_outra_ementa(f, primeira)
    assert (list(errata(segunda)), regras(segunda)) == (["Ementa"], [])
    assert de_impacto(segunda).cenarios[1].arredondamento == "meio_acima"
    segunda = f.publicada(segunda)
    antes, depois = primeira.publicacao.edicao, segunda.publicacao.edicao
    for campo in ("titulo", "agencia", "concessao", "revoga", "tabelas"):
        assert getattr(depois, campo) == getattr(antes, campo)
    assert (fatura(client, MARCO), de_impacto(segunda).moeda) == (Decimal("20.06"), "R$")
    assert not danos_de(segunda.publicacao)


def test_rounding_and_concessionaire_change_on_purpose_and_are_then_inherited(f, client):
    segunda = republicar(f.analista, f.do_acervo(JANEIRO, tabelas=[tabela(preco="2.005500")]), "Modo errado")
    assert {"arredondamento", "concessionaria"} <= TextoDoAto(f.analista, segunda).fields.keys()
    pedido = AlteracaoDoTexto.ler({"motivo": "Modo", "arredondamento": "truncar", "concessionaria": "Certa S/A"})
    segunda = editar_texto(f.analista, segunda, **pedido.model_dump(exclude_unset=True))
    assert errata(segunda) == {
        "Concessionária": ("Empresa teste", "Certa S/A"),
        "Arredondamento": ("meio para cima", "truncamento"),
    }
    assert regras(segunda) == ["arredondamento-alterado"]
    terceira = com_outra_ementa(f, f.publicada(segunda))
    assert fatura(client, MARCO) == Decimal("20.05")
    assert (list(errata(terceira)), terceira.ato().concessao.concessionaria) == (["Ementa"], "Certa S/A")
    with pytest.raises(Recusa, match="modos de arredondar"):
        editar_texto(f.analista, terceira, "Modo", arredondamento="para_baixo")


def test_a_first_version_follows_the_concession(f):
    with pytest.raises(Recusa, match="Só vale em uma republicação"):
        f.rascunho(arredondamento="truncar")
