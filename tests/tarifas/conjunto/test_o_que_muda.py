from datetime import date

from tarifas.acoes.conjunto.reunir import reunir
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto


def test_each_concession_has_its_own_figures_on_the_page_and_in_its_feed(f, trio, client):
    f.publicada(trio.reunido())
    precos = {"norte": "2.205500", "sul": "2.404000"}
    norte, sul = (trio.rascunho(s, [tabela(preco=p)], vigencia=date(2025, 1, 1)) for s, p in precos.items())
    ato = f.publicada(reunir(f.analista, norte, [sul])).deliberacao
    pagina = texto(client.get(ato.get_absolute_url()))
    assert "O que muda: Norte Desde 01/01/2025 Os preços sobem 10,00%." in pagina
    assert "O que muda: Sul Desde 01/01/2025 Os preços caem 20,00%." in pagina
    assert "de R$ 75,12 para R$ 60,10" in pagina  # 25 m³ at 3,005, which Sul truncates
    assert "Norte: Os preços sobem 10,00%. Sul: Os preços caem 20,00%." in client.get("/feed.atom").text
    assert "01/01/2025. Os preços caem 20,00%. " in client.get("/concessoes/sul/feed.atom").text
