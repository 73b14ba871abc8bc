"""The work desk, comments, comparisons and the guided form."""

from datetime import date

import pytest
from django.urls import reverse

from concessoes.calculo.setores import SETORES
from concessoes.models import Agencia, Concessao, ValorDeIndice
from tarifas.acoes.devolver import devolver
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto

NOVA = {
    "agencia-sigla": "AGN",
    "agencia-nome": "Agência Nova",
    "concessionaria-nome": "Empresa Nova S.A.",
    "concessionaria-nome_curto": "Nova",
    "concessao-nome": "Concessão Nova",
    "concessao-slug": "nova",
    "concessao-contrato": "1/2026",
    "concessao-inicio": "01/01/2026",
    "concessao-data_base": "01/01/2026",
    "fator_x_pct-valor": "0,5",
}


def _painel(cliente, titulo):
    return next(painel for painel in cliente.get("/admin/").context["paineis"] if painel.titulo == titulo).itens


def test_each_role_sees_what_waits_for_it(f, como):
    rascunho, em_revisao, aprovada = f.rascunho(), f.submetida(), f.aprovada()
    em_revisao.editores.add(f.diretor)
    esperam = {"analista": [rascunho], "revisor": [em_revisao], "diretor": [aprovada], "auditor": []}
    for papel, versoes in esperam.items():
        assert [item.texto for item in _painel(como(papel), "À minha espera")] == list(map(str, versoes))


def test_the_desk_names_what_is_late_or_missing(f, como, trabalhar):
    ValorDeIndice.objects.filter(indice__nome="IPCA", mes=date(2023, 6, 1)).delete()
    execucao = trabalhar(iniciar_reajuste(f.analista, Concessao.objects.get(slug="noroeste"), date(2040, 5, 1)))
    cliente = como("analista")
    assert "06/2023" in next(i.detalhe for i in _painel(cliente, "Índices incompletos") if i.texto == "IPCA")
    assert "Parcela social de 12/2025" in [item.texto for item in _painel(cliente, "Repasses vencidos")]
    assert "Resíduos Sólidos Regionais" in [item.texto for item in _painel(cliente, "Reajustes atrasados")]
    assert [item.etiqueta for item in _painel(cliente, "Execuções paradas")] == ["Aguardando dados"]
    cliente.post(reverse("admin:execucao_dispensar", args=[execucao.pk]))
    assert not _painel(cliente, "Execuções paradas")


def test_comments_show_on_the_act_and_change_nothing(f, como):
    versao = f.submetida()
    como("revisor").post(reverse("admin:ato_comentar", args=[versao.pk]), {"comentario": "De onde vem a classe 2?"})
    devolver(f.revisor, versao, "Falta o processo.")
    comentarios = como("analista").get(versao.get_absolute_url()).context["comentarios"]
    assert [evento.detalhe for evento in comentarios] == ["Falta o processo.", "De onde vem a classe 2?"]
    assert list(versao.editores.all()) == [f.analista]


def test_any_two_acts_compare_and_a_draft_starts_from_what_it_replaces(f, como):
    velha, nova, cliente = f.do_acervo(date(2020, 1, 1)), f.rascunho([tabela(preco="2.500000")]), como("auditor")
    escolha = {"action": "comparar_duas", "_selected_action": [nova.pk, velha.pk]}
    pela_lista = texto(cliente.post("/admin/tarifas/versao/", escolha, follow=True))
    assert "2,000000 2,500000 +25,00%" in pela_lista
    assert pela_lista == texto(cliente.get(reverse("admin:ato_comparar"), {"para": nova.pk}))


@pytest.mark.parametrize("setor", SETORES)
def test_the_guided_form_sets_up_any_sector(como, setor):
    cliente, url = como("analista"), f"{reverse('admin:concessao_guia')}?setor={setor}"
    resposta = cliente.post(url, campos(cliente.get(url), **NOVA), follow=True)
    assert "Primeiros passos: Concessão Nova" in texto(resposta)
    nova = Concessao.objects.get(slug="nova", setor=setor, agencia__sigla="AGN")
    assert str(nova.regra_de_reajuste.indice) == ("None" if setor == "atacado" else "IPCA")
    assert str(nova.parametros.get().valor) == "0.5"
    for pagina in ("", "simulador/", "historico/", "feed.atom"):
        assert cliente.get(f"/concessoes/nova/{pagina}").status_code == 200


@pytest.mark.parametrize(
    "erro", [{"concessao-slug": "necta"}, {"concessionaria-cnpj": "1"}, {"fator_x_pct-valor": "200"}]
)
def test_a_refused_form_names_the_field_and_saves_nothing(como, erro):
    cliente, url = como("analista"), f"{reverse('admin:concessao_guia')}?setor=gas"
    resposta = cliente.post(url, campos(cliente.get(url), **NOVA | erro))
    assert list(resposta.context["form"].errors) == list(erro)
    assert not Agencia.objects.filter(sigla="AGN").exists()
