"""Long pages open with a summary, and fold what did not change."""

from datetime import date
from types import SimpleNamespace

from django.urls import reverse

from tarifas.acoes.republicar import republicar
from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.apresentacao.dobras import dobrar
from tarifas.models import Versao
from tarifas.templatetags.equipe import achados_a_vista
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto


def test_among_many_tables_only_those_that_changed_stay_open():
    antigas = [tabela(f"t{n}") for n in range(25)]
    novas = [tabela("t0", "2.100000"), tabela("t1", regra="independente"), tabela("outra"), *antigas[2:]]
    dobras = dobrar(novas, list(map(apresentar, novas)), antigas)
    assert [(dobra.frase, dobra.aberta) for dobra in dobras[:4]] == [
        ("2 valores mudam (+5,00%)", True),
        ("muda “Regra de faturamento”", True),
        ("tabela nova", True),
        ("sem mudança", False),
    ]


def test_a_long_list_of_findings_never_folds_an_error():
    itens = [SimpleNamespace(n=n, achado=SimpleNamespace(gravidade="erro" if n == 19 else "aviso")) for n in range(20)]
    a_vista, dobrados = achados_a_vista(itens)
    assert ([item.n for item in a_vista], len(dobrados)) == ([19, 0, 1, 2, 3, 4], 14)
    assert achados_a_vista(itens[:10]) == (itens[:10], [])


def test_the_errata_of_1712_opens_with_its_summary_and_no_table(como):
    pagina = como("auditor").get(Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2).get_absolute_url())
    assert "Tabelas alteradas: 17. Tabelas excluídas: 2." in texto(pagina)
    assert '<details class="dobra" open>' not in pagina.content.decode()


def test_a_result_opens_with_its_mean_effect(f, como):
    f.concessao = f.nova_concessao("agua", "saneamento")
    f.do_acervo(date(2020, 1, 1), tabelas=[tabela("residencial", titulo="Residencial")])
    cliente, url = como("analista"), reverse("admin:calcular", args=["agua", "reajuste-linear"])
    pagina = texto(cliente.post(url, campos(cliente.get(url), acao="calcular", reajuste_pct="10")))
    assert (
        pagina.index("Efeito médio: +10,00%") < pagina.index("2 valores mudam (+10,00%)") < pagina.index("Dados para")
    )


def test_an_import_for_a_republication_names_the_tables_that_stay_or_leave(f, como):
    ato = f.publicada(f.rascunho([tabela(), tabela("outra", titulo="Segmento rural")]))
    cliente, versao = como("analista"), republicar(f.analista, ato, "Erro nas tabelas")
    url = reverse("admin:ato_importar", args=[versao.pk])
    for caixa, dito, restam in (({}, "continuam no ato", 2), ({"so_estas": "on"}, "por não estarem no arquivo", 1)):
        previa = cliente.post(url, {"texto": "Segmento geral\nVolume\tTarifa\nAté 10\t2,10\n> 10\t2,00\n"})
        assert previa.content.index(b'name="so_estas"') < previa.content.index(b"data-grade")
        gravada = cliente.post(url, campos(previa, **{"t0-chave": "geral"}, **caixa), follow=True)
        assert f"{dito}: Segmento rural." in texto(gravada) and len(versao.ato().tabelas) == restam
