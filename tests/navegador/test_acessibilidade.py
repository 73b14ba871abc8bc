import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

pytestmark = pytest.mark.navegador
WCAG = {
    "runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]},
    "resultTypes": ["violations"],
}
CONTAS = (None, "concessionaria", "municipio", "administrador")
SEM_PAGINA = ("api-", "feed", "pacote", "arquivo", "tema", "saude", "esquema", "sair", "area-avisos", "area-modelo")
SEM_PAGINA += ("area-extrato", "medicao-pesagens", "admin:jsi18n", "admin:log", "admin:execucao_", "admin:ato_previa")
SEM_PAGINA += (
    "vigentes",
    "area-andamento",
    "area-resultado",
    "ato-docx",
    "inteiro-teor",
    "admin:ato_docx",
    "admin:ato_corrigir",
    "admin:ato_documento",
    "admin:ato_recalcular",
    "admin:reajustes_varrer",
    "admin:webhook_acao_",
)


def _paginas(instalacao):
    """Each page once, with the least account that opens it. Of the stock forms, which are all alike, only a few."""
    todas = instalacao.python("""
        from tests.apoio import rotas
        rotas.povoar()
        print(json.dumps([[nome, url, list(quem)] for nome, url, quem in rotas.enderecos()]))
    """)
    for nome, url, quem in todas:
        de_cadastro = nome.endswith(("_add", "_change", "_delete", "_history", "_changelist"))
        modelos = ("versao", "concessao", "repasse", "execucao", "identidade", "webhook", "regradereajuste")
        amostra = any(f"_{modelo}_" in nome for modelo in modelos)
        conta = next((c for c in CONTAS if c in quem), False)
        if (
            conta is not False
            and (nome == "api-docs" or not nome.startswith(SEM_PAGINA))
            and (amostra or not de_cadastro)
        ):
            yield conta, url


def test_axe_finds_no_violation_and_nothing_overflows_a_phone(abrir, instalacao):
    janelas, falhas = {conta: abrir(conta) for conta in CONTAS}, []
    paginas = set(_paginas(instalacao))
    assert len(paginas) > 70
    for conta, url in sorted(paginas, key=str):
        pagina = janelas[conta]
        pagina.set_viewport_size({"width": 1280, "height": 800})
        assert pagina.goto(url).ok, url
        # Long tables repeat one row's markup, and would take axe minutes.
        pagina.evaluate(
            "document.querySelectorAll('tbody tr:nth-child(n+4), ol.passos li:nth-child(n+4)').forEach(e => e.remove())"
        )
        violacoes = Axe().run(pagina, options=WCAG).response["violations"]
        falhas += [f"{url} {v['id']}: {v['nodes'][0]['html'][:150]}" for v in violacoes]
        pagina.set_viewport_size({"width": 360, "height": 700})
        pagina.evaluate("document.querySelectorAll('details').forEach(dobra => dobra.open = true)")
        if pagina.evaluate("document.documentElement.scrollWidth") > 360:
            falhas.append(f"{url} overflows")
    assert not falhas, "\n".join(falhas)


def _ir_ate(pagina, nome):
    pagina.wait_for_load_state()
    for _ in range(200):
        pagina.keyboard.press("Tab")
        foco = (
            "(e => (e.ariaLabel || e.labels?.[0]?.textContent || e.textContent || "
            "e.value).trim())(document.activeElement)"
        )
        if pagina.evaluate(foco).startswith(nome):
            return
    raise AssertionError(f"Tab never reached “{nome}” on {pagina.url}")


def _acionar(pagina, *nomes):
    for nome in nomes:
        _ir_ate(pagina, nome)
        with pagina.expect_navigation():
            pagina.keyboard.press("Enter")


def _digitar(pagina, **campos):
    for nome, valor in campos.items():
        _ir_ate(pagina, nome)
        pagina.keyboard.type(valor)


def test_the_whole_workflow_by_keyboard(abrir):
    analista, revisor, diretor = abrir("analista"), abrir("revisor"), abrir("diretor")
    _acionar(analista, "Nova deliberação")
    _digitar(analista, **{"Concessão": "Necta", "Início da vigência": "01/01/2100", "Ementa": "Atualiza as tarifas."})
    _acionar(analista, "Criar rascunho", "Editar teto-termoeletricas")
    _digitar(analista, **{"Termo variável, linha 1": "2,500000", "Motivo da alteração": "Novo custo"})
    _acionar(analista, "Gravar")
    if avisos := analista.locator(".etiqueta.de-aviso").count():
        _acionar(analista, "Justificar os avisos")
        for _ in range(avisos):
            _digitar(analista, Tabela="Conferido.")
        _acionar(analista, "Gravar")
    _acionar(analista, "Enviar para revisão", "Enviar para revisão")
    _acionar(revisor, "Mesa de trabalho", "Deliberação ARSESP", "Aprovar", "Aprovar")
    _acionar(diretor, "Mesa de trabalho", "Deliberação ARSESP", "Publicar")
    _digitar(diretor, **{"Referência do diário": "DOE nº 200"})
    _acionar(diretor, "Publicar")
    expect(diretor.locator("[aria-current=step]")).to_have_text("Publicada")
    expect(diretor.locator("#tabela-teto-termoeletricas")).to_contain_text("2,500000")
