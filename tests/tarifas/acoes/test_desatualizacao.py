"""A calculation knows what it read."""

from datetime import date
from decimal import Decimal as D

import pytest

from concessoes.acoes.declarar import declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao, ValorDeIndice
from portal.acoes.agendar import repetir
from portal.calculo.datas import por_extenso
from portal.calculo.erros import Recusa, SemPermissao
from portal.models import Execucao
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.conferir import conferir_versao, justificar
from tarifas.acoes.criar import copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.publicar import publicar
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem
from tarifas.acoes.refazer import refazer
from tarifas.acoes.republicar import republicar
from tarifas.models import Versao
from tarifas.models.ciclo import desatualizada
from tests.apoio import gas
from tests.apoio.formularios import campos
from tests.apoio.gas import ANO, calcular, corrigir, custo, parametro, preco
from tests.apoio.leitura import texto


@pytest.fixture
def rascunho(f, reajustar):
    """1,005¹² − 1 = 6,1678%, on a margin of 1,00."""
    gas.preparar(f)
    versao = reajustar("teste", ANO).versao
    assert preco(versao) == "3.061678"
    return versao


def _erros(versao):
    return " ".join(achado.mensagem for achado in conferir_versao(Versao.objects.get(pk=versao.pk)).erros)


def _adiar(f, versao, dia):
    versao.refresh_from_db()
    artigos = versao.artigos.replace(por_extenso(versao.vigencia_inicio), por_extenso(dia))
    return editar_texto(f.analista, versao, "Adiamento", vigencia_inicio=dia, artigos=artigos)


def _como_na_1_0(versao):
    Versao.objects.filter(pk=versao.pk).update(roteiro=None)
    versao.editores.set([versao.historico.last().history_user])
    return Versao.objects.get(pk=versao.pk)


def test_a_corrected_month_stops_an_approved_reajuste_until_it_is_recalculated(f, rascunho):
    f.aprovada(rascunho)
    corrigir(f.administrador, "2020-06", variacao_pct="1.5")
    with pytest.raises(Recusa, match=r"Meio de 06/2020.*era 0,50, e agora é 1,50 \(alteração de Administrador"):
        publicar(f.diretor, rascunho, "DOE")
    refeito = refazer(f.analista, rascunho)
    assert (refeito.estado, preco(refeito)) == ("rascunho", "3.072242")  # 1,005¹¹ × 1,015
    assert "é de 7,22%" in refeito.artigos
    assert "6,17" not in refeito.artigos
    assert refazer(f.analista, rascunho).revisao == refeito.revisao
    assert f.publicada(refeito).publicacao.edicao.tabelas[0].linhas[0]["variavel"] == "3.072242"


def _truncar(f):
    f.concessao.arredondamento = "truncar"
    f.concessao.gravar(f.analista, "Aditivo")


def _na_regra(f, **campos):
    vars(regra := f.concessao.regra_de_reajuste).update(campos)
    regra.gravar(f.analista, "Aditivo")


@pytest.mark.parametrize(
    ("mudar", "causa", "certo"),
    [
        (
            lambda f: parametro(f.analista, f.concessao, "fator_x_pct", 1, ANO),
            "Fator X (%): não havia, e agora é 1",
            "3.051678",
        ),
        (_truncar, "era meio para cima, e agora é truncamento", "3.061677"),
        (lambda f: _na_regra(f, casas=1), "Casas decimais do percentual", "3.062000"),
        (lambda f: _na_regra(f, primeiro_mes=date(2020, 1, 1)), "agora é de 01/2020 a 11/2020", "3.056396"),
        (lambda f: ValorDeIndice.objects.filter(mes="2020-11-01").update(variacao_pct=0), "agora é 0,00", "3.056396"),
    ],
)
def test_whatever_it_read_or_would_now_read_makes_it_stale(f, rascunho, mudar, causa, certo):
    mudar(f)
    assert causa in _erros(rascunho)
    assert (preco(refazer(f.analista, rascunho)), _erros(rascunho)) == (certo, "")


def test_what_it_did_not_read_does_not_disturb_it_or_make_an_editor(f, rascunho):
    corrigir(f.administrador, "2015-06", variacao_pct="0.9")
    corrigir(f.administrador, "2020-12", variacao_pct="0.9")
    corrigir(f.administrador, "2020-06", variacao_pct="0.500")
    parametro(f.administrador, f.concessao, "fator_x_pct", 1, date(2021, 1, 2))
    parametro(f.administrador, f.concessao, "pis_cofins_pct", 5, ANO)
    f.concessao.contrato = "2"
    f.concessao.gravar(f.administrador, "Aditivo")
    assert not desatualizada(rascunho)
    justificar(f.analista, rascunho, {aviso.id: "Conferido." for aviso in conferir_versao(rascunho).avisos})
    assert aprovar(f.administrador, f.submetida(rascunho)).estado == "aprovada"


def test_a_deleted_month_is_named_and_the_draft_is_left_whole(f, rascunho):
    ValorDeIndice.objects.filter(indice__nome="Meio", mes="2020-06-01").delete()
    assert "era 0,50, e agora não há" in _erros(rascunho)
    with pytest.raises(Recusa, match="Falta o Meio de 06/2020"):
        refazer(f.analista, rascunho)
    assert preco(rascunho) == "3.061678"


def test_postponed_past_an_update_it_starts_from_that_update_and_keeps_its_window(f, rascunho):
    update = f.publicada(calcular(f, "atualizacao-gas", date(2021, 2, 1), **custo("2.5")))
    assert not desatualizada(rascunho)
    adiado = _adiar(f, rascunho, date(2021, 4, 1))
    assert f"agora é {update.deliberacao.titulo} (versão 1) (alteração de Diretor" in _erros(adiado)
    refeito = refazer(f.analista, adiado)
    assert (preco(refeito), refeito.revogadas()) == ("3.561678", [update.deliberacao])
    assert "de 12/2019 a 11/2020" in refeito.artigos
    assert f"Revoga-se a {update.deliberacao.titulo}." in refeito.artigos


def test_a_postponed_copy_cannot_undo_an_update_either(f):
    gas.preparar(f)
    copia = criar_deliberacao(
        f.analista, f.concessao, copia_das_vigentes(f.concessao, ANO), ementa="E.", vigencia_inicio=ANO
    )
    f.publicada(calcular(f, "atualizacao-gas", date(2021, 2, 1), **custo("2.5")))
    assert "desatualizado" in _erros(_adiar(f, copia, date(2021, 4, 1)))
    assert (preco(refazer(f.analista, copia)), _erros(copia)) == ("3.500000", "")


def test_who_entered_an_input_or_repeated_the_run_cannot_approve(f, trabalhar):
    gas.preparar(f)
    iniciar_os_que_vencem(), trabalhar()
    execucao = Execucao.objects.get(chave=f"reajuste:teste:{ANO}")
    x = parametro(f.administrador, f.concessao, "fator_x_pct", -10, ANO)
    x.fonte = "Cláusula 9"
    x.gravar(f.analista, "Só a fonte")
    f.revisor.groups.add(*f.analista.groups.all())
    repetir(type(f.revisor).objects.get(pk=f.revisor.pk), execucao)
    versao = f.submetida(Versao.objects.get(pk=trabalhar(execucao).resultado["versao"]))
    assert preco(versao) == "3.161678"
    for conta, causa in ((f.administrador, "Fator X"), (f.revisor, "Quem editou")):
        with pytest.raises(SemPermissao, match=causa):
            aprovar(conta, versao)


def test_changing_an_input_and_changing_it_back_makes_an_editor(f, rascunho):
    for valor in ("0.6", "0.5"):
        corrigir(f.administrador, "2020-06", variacao_pct=valor)
    with pytest.raises(SemPermissao, match="Meio de 06/2020"):
        aprovar(f.administrador, f.submetida(rascunho))


def test_a_run_is_repeated_after_its_starter_is_deactivated(f, rascunho, trabalhar):
    corrigir(f.analista, "2020-06", variacao_pct="1.5")
    f.analista.is_active = False
    f.analista.save()
    repetir(f.arquivista, execucao := Execucao.objects.get(tarefa="tarifas.reajustar"))
    assert preco(Versao.objects.get(pk=trabalhar(execucao).resultado["versao"])) == "3.072242"


def test_waste_follows_its_declarations_and_its_id_and_tolls_their_parameters(f, reajustar):
    residuos, noroeste = (Concessao.objects.get(slug=slug) for slug in ("residuos", "noroeste"))
    lixo, pedagio = reajustar("residuos", date(2026, 1, 1)).versao, reajustar("noroeste", date(2024, 5, 1)).versao
    marco = residuos.declaracoes.get(competencia="2025-03-01")
    como_esta = Declarado.ler({nome: getattr(marco, nome) for nome in Declarado.model_fields} | {"motivo": "Erro"})
    declarar(f.analista, residuos, [("", como_esta.com(tributos=marco.tributos + 1))])
    assert not desatualizada(lixo)
    declarar(f.analista, residuos, [("", como_esta.com(receitas_acessorias=99_000))])
    assert "Declaração de 03/2025, receitas acessórias: era 99.200,00, e agora é 99.000,00" in _erros(lixo)
    parametro(f.analista, noroeste, "multiplicador", 7, date(2024, 1, 1), "10")
    assert "Multiplicador de categoria 10: não havia, e agora é 7" in _erros(pedagio)


def test_a_parameter_that_staff_typed_over_was_not_read(f):
    residuos, dia = Concessao.objects.get(slug="residuos"), date(2025, 6, 1)
    versao = calcular(f, "residuos", dia, concessao=residuos, id_pct="100")
    parametro(f.analista, residuos, "id_pct", 60, dia)
    assert not desatualizada(versao)
    parametro(f.analista, residuos, "franquia", 12, dia)
    assert refazer(f.analista, versao).ato().tabelas[0].linhas[1]["minimo"] == "24.10"  # 2,0084 × 12


def test_a_blank_volume_is_waited_for(f, reajustar, trabalhar):
    residuos = Concessao.objects.get(slug="residuos")
    mes = {
        "competencia": "2025-03",
        "faturamento": 8_374_126,
        "tributos": 1_190_000,
        "arrecadado_rdo": 7_700_000,
        "motivo": "x",
    }
    declarar(f.analista, residuos, [("", Declarado.ler(mes))])
    execucao = reajustar("residuos", date(2026, 1, 1))
    assert "Falta o volume faturado das declarações de 03/2025" in execucao.mensagem
    assert "Faltam as receitas acessórias (declare zero, se não houve) das declarações de 03/2025" in execucao.mensagem
    declarar(
        f.analista, residuos, [("", Declarado.ler(mes | {"volume_faturado": 5_036_000, "receitas_acessorias": 0}))]
    )
    assert trabalhar(execucao).estado == "concluida"


def test_an_odd_month_or_official_figure_is_put_to_the_reviewer(f, rascunho, reajustar):
    corrigir(f.analista, "2020-06", variacao_pct="27")
    assert "indice-incomum" in {a.regra for a in conferir_versao(refazer(f.analista, rascunho)).avisos}
    oficial = reajustar("teste", ANO, oficial_pct=D("3.4"), motivo="Ofício").versao
    assert "O acumulado oficial é 3,4%, e a série do Meio dá 34,16%." in {
        a.mensagem for a in conferir_versao(oficial).avisos
    }


def test_a_draft_of_release_1_0_keeps_its_approval_where_nothing_changed(f, rascunho):
    antigo = _como_na_1_0(f.aprovada(rascunho))
    corrigir(f.analista, "2015-06", variacao_pct="0.9")
    assert publicar(f.diretor, antigo, "DOE").numero == 1


def test_a_draft_of_release_1_0_is_stopped_where_something_did(f, rascunho):
    antigo = _como_na_1_0(f.aprovada(rascunho))
    corrigir(f.analista, "2020-06", variacao_pct="1.5")
    with pytest.raises(Recusa, match="era 0,50, e agora é 1,50"):
        publicar(f.diretor, antigo, "DOE")
    refeito = refazer(f.analista, antigo)
    assert (preco(refeito), refeito.artigos.count("%"), "7,22%" in refeito.artigos) == ("3.072242", 1, True)


def test_the_desk_says_which_published_act_rests_on_an_old_value(f, rascunho, como):
    publicada, cliente = f.publicada(rascunho), como("diretor")
    corrigir(f.analista, "2021-06", variacao_pct="1.5"), _truncar(f)
    assert "dados corrigidos" not in texto(cliente.get("/admin/"))
    corrigir(f.analista, "2020-06", variacao_pct="1.5")
    assert (
        f"{publicada} Republicar ou manter O reajuste seria de 7,22%, e não de 6,17%. 2 valores mudariam, em +0,35%."
        in texto(cliente.get("/admin/"))
    )
    url = f"/admin/tarifas/versao/{publicada.pk}/rever/"
    assert "Diga por que" in texto(cliente.post(url, campos(cliente.get(url), manter="1")))
    cliente.post(url, {"motivo": "Será compensado.", "manter": "1"})
    assert "dados corrigidos" not in texto(cliente.get("/admin/"))
    corrigir(f.analista, "2020-07", variacao_pct="0")
    cliente.post(url, campos(cliente.get(url)))
    assert "Republicação aberta" in texto(cliente.get("/admin/"))
    segunda = f.publicada(Versao.objects.get(deliberacao=publicada.deliberacao, numero=2))
    assert preco(segunda) == "3.066907"  # 1,005¹⁰ × 1,015, half up as the act was
    assert "dados corrigidos" not in texto(cliente.get("/admin/"))


def test_a_typo_can_be_mended_without_recalculating(f, rascunho):
    publicada = f.publicada(rascunho)
    corrigir(f.analista, "2020-06", variacao_pct="1.5")
    nova = editar_texto(f.analista, republicar(f.analista, publicada, "Erro"), "x", ementa="Outra.")
    assert [a.gravidade for a in conferir_versao(nova).achados if a.regra == "base-desatualizada"] == ["aviso"]
    assert preco(f.publicada(nova)) == "3.061678"
