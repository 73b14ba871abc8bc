from datetime import date

import pytest
from django.urls import reverse

from concessoes.models import Concessao
from portal.calculo.erros import Conflito, Recusa, SemPermissao
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.conferir import conferir_versao, justificar
from tarifas.acoes.conjunto.reunir import incluir_concessao, retirar, reunir
from tarifas.acoes.descartar import descartar
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.passos import a_espera_de
from tarifas.acoes.publicar import publicar
from tarifas.acoes.submeter import submeter
from tarifas.models import Versao
from tests.apoio.fabrica import tabela


def _de_novo(versao):
    return Versao.objects.get(pk=versao.pk)


def test_joining_gives_one_number_and_taking_out_loses_nothing(f, trio):
    norte, sul = trio.rascunho("norte"), trio.rascunho("sul")
    so, dele = norte.ato(), sul.ato()
    ato = reunir(f.analista, norte, [sul, sul]).ato()
    assert ato.ementa == "Dispõe sobre as tarifas das concessões Norte e Sul."
    assert [(titulo, [t.chave for t in tabelas]) for titulo, tabelas in ato.por_anexo()] == [
        ("Anexo 1 – Tabelas tarifárias – Norte", ["norte-geral"]),
        ("Anexo 2 – Tabelas tarifárias – Sul", ["sul-geral"]),
    ]
    assert "partes" not in so.em_json()
    assert [v.pk for v in a_espera_de(f.analista).filter(deliberacao__concessao__agencia=f.agencia)] == [norte.pk]
    assert trio.rascunho("leste").deliberacao.numero == 2
    solta = retirar(f.analista, sul).ato()
    assert (solta.numero, solta.tabelas, solta.dispositivos) == (3, dele.tabelas, dele.dispositivos)
    assert _de_novo(norte).ato() == so.com(ementa="Dispõe sobre as tarifas da concessão Norte.")


def test_what_cannot_be_joined_is_refused_whole(f, trio):
    norte, sul = trio.rascunho("norte"), trio.rascunho("sul")
    with pytest.raises(Recusa, match=r"Leste .* 01/02/2024, e a do ato, em 01/01/2024"):
        reunir(f.analista, norte, [sul, trio.rascunho("leste", vigencia=date(2024, 2, 1))])
    assert not norte.partes.exists()
    with pytest.raises(Recusa, match="já tem esta concessão"):
        reunir(f.analista, norte, [trio.rascunho("norte")])
    with pytest.raises(Recusa, match="outra agência"):
        incluir_concessao(f.analista, norte, Concessao.objects.get(slug="noroeste"))
    incluir_concessao(f.analista, norte, trio.leste)
    with pytest.raises(Recusa, match="não tem tabelas para Leste"):
        submeter(f.analista, norte)


def test_dates_are_the_acts_and_a_part_takes_no_step(f, trio):
    ato = trio.reunido()
    sul = ato.demais_partes()[0]
    with pytest.raises(Recusa, match="todas as concessões"):
        editar_texto(f.analista, sul, "x", vigencia_inicio=date(2024, 3, 1))
    editar_texto(f.analista, ato, "x", vigencia_inicio=date(2024, 3, 1), numero=77)
    assert (_de_novo(sul).vigencia_inicio, _de_novo(sul).deliberacao.numero) == (date(2024, 3, 1), 77)
    for passo in (lambda: descartar(f.analista, sul, "x"), lambda: publicar(f.diretor, sul)):
        with pytest.raises(Conflito, match="só a parte"):
            passo()
    descartar(f.analista, ato, "Desistência.")
    assert _de_novo(sul).estado == "descartada"


def test_editing_a_part_voids_the_approval_and_bars_its_editor(f, trio):
    ato = f.aprovada(trio.reunido())
    gravar_tabelas(f.administrador, ato.demais_partes()[1], [tabela(preco="4.100000")], "Correção")
    assert {(v.estado, v.aprovada_por) for v in (_de_novo(ato), *ato.demais_partes())} == {("rascunho", None)}
    ato.demais_partes()[0].editores.add(f.revisor)  # as a recalculation does with the authors of its inputs
    submeter(f.analista, ato)
    assert ato not in a_espera_de(f.revisor)
    for conta in (f.administrador, f.revisor):
        with pytest.raises(SemPermissao, match="Quem editou"):
            aprovar(conta, ato)


def test_each_part_is_checked_against_its_own_concession(f, trio):
    f.publicada(trio.reunido())
    ato = trio.rascunho("norte", vigencia=date(2024, 6, 1))
    sul = incluir_concessao(f.analista, ato, trio.sul)
    f.publicada(trio.rascunho("sul", [tabela(preco="3.100000")], vigencia=date(2024, 3, 1)))
    assert [a.local for a in conferir_versao(_de_novo(ato)).erros if a.regra == "base-desatualizada"] == ["Sul: Ato"]
    gravar_tabelas(f.analista, sul, [tabela(preco="3.100000", regra="independente")], "x")
    (aviso,) = (a for a in conferir_versao(_de_novo(ato)).avisos if a.regra == "regra-alterada")
    assert aviso.local == "Sul: Tabela geral"
    justificar(f.analista, ato, {aviso.id: "Mudou no contrato."})
    assert aviso not in conferir_versao(_de_novo(ato)).pendentes
    assert list(conferir_versao(retirar(f.analista, sul)).justificativas.values()) == ["Mudou no contrato."]


def test_from_the_admin(f, trio, como):
    norte, sul, analista = trio.rascunho("norte"), trio.rascunho("sul"), como("analista")
    incluir = reverse("admin:ato_incluir_concessao", args=[norte.pk])
    assert incluir in analista.get(norte.get_absolute_url()).text
    assert "Marque um rascunho" in analista.post(incluir, {}).text
    pagina = analista.post(incluir, {"rascunhos": [sul.pk], "concessao": trio.leste.pk}, follow=True)
    assert "Esta é a parte de Leste" in pagina.text
    assert "Anexo 2 – Tabelas tarifárias – Sul" in analista.get(norte.get_absolute_url()).text
    analista.post(reverse("admin:ato_retirar_concessao", args=[sul.pk]))
    assert [c.slug for c in _de_novo(norte).ato().concessoes] == ["norte", "leste"]
