from datetime import date
from decimal import Decimal

import pytest
from django.utils.html import escape

from concessoes.models import Concessao
from portal.calculo.numeros import dinheiro
from tarifas.calculo.tabela import Tabela
from tests.apoio.leitura import texto


def achadas(client, q, **filtros):
    return {c["slug"]: c["motivos"] for c in client.get("/api/v1/concessoes/", {"q": q, **filtros}).json()["results"]}


PERGUNTAS = {
    "noroeste": ["Monte Alto", "monte  ALTO", "pedagio", "Pedágios", "quanto custa o pedágio em Catigua?", "rodovias"],
    "residuos": ["lixo", "taxa do lixo", "Resíduo"],
    "energia": ["conta de luz", "contas de LUZ", "luzes", "cedrap"],
    "necta": ["gás encanado", "gas", "gases", "minha conta de gás", "Necta", "arsesp"],
    "atacado": ["Município A", "município c", "água no atacado"],
    "saneamento atacado": ["água", "AGUAS", "conta de água"],
    "": ["1712", "lixo em Monte Alto", "Monte Azul", "telefone", "de", "%", "_"],
}


def test_everyday_words_and_places_find_the_concession(client, db):
    esperado = {q: slugs.split() for slugs, perguntas in PERGUNTAS.items() for q in perguntas}
    assert {q: list(achadas(client, q)) for q in esperado} == esperado
    assert achadas(client, "pedágio monte alto") == {"noroeste": ["Praça de pedágio: Monte Alto", "Serviço: Pedágio"]}
    assert achadas(client, "lixo") == {"residuos": ["Serviço: Resíduos sólidos (“lixo”)"]}
    assert next(iter(achadas(client, "Município de Exemplo"))) == "residuos"
    assert list(achadas(client, "água", setor="atacado")) == ["atacado"]
    todas = client.get("/api/v1/concessoes/?q=").json()
    assert todas["count"] == Concessao.objects.count() and "avisos" not in todas


def test_a_plazas_result_gives_its_fare_and_opens_it(client, db):
    conta = "/api/v1/concessoes/noroeste/conta/?praca=Monte Alto&categoria=1&pagamento=manual&ida=1"
    tarifa = dinheiro(Decimal(client.get(conta).json()["total"])).replace("\xa0", " ")
    pagina = client.get("/deliberacoes/", {"q": "monte alto"})
    assert f"Carro: {tarifa} na cabine" in " ".join(texto(pagina).split()) and "Dados ilustrativos" in texto(pagina)
    [(_, endereco)] = pagina.context["resultados"][0]["lugares"]
    assert escape(endereco) in pagina.content.decode()
    resposta = client.get(endereco)
    assert resposta.status_code == 200 and tarifa in " ".join(texto(resposta).split())


def test_only_the_plazas_in_force_count(f, client):
    f.concessao = f.nova_concessao("estrada", "pedagio")

    def com(praca):
        linhas = [{"praca": praca, "categoria": "1", "manual": "10.00", "avi": "9.50"}]
        return [Tabela.ler({"chave": "pedagio", "titulo": "Pedágio", "tipo": "pedagio", "linhas": linhas})]

    f.do_acervo(date(2020, 1, 1), tabelas=com("Serra Velha"))
    assert list(achadas(client, "serra velha")) == ["estrada"]
    f.do_acervo(date(2021, 1, 1), tabelas=com("Serra Nova"))
    f.rascunho(com("Serra Secreta"))
    assert achadas(client, "serra") == {"estrada": ["Praça de pedágio: Serra Nova"]}
    assert achadas(client, "serra velha") == achadas(client, "secreta") == {}


@pytest.mark.parametrize(
    ("q", "nomes"),
    [
        ("sao jose", ["São José"]),
        ("gás em São José do Rio Preto", ["São José do Rio Preto"]),
        ("preto", ["Ribeirão Preto", "São José do Rio Preto"]),
        ("santa barbara d'oeste", ["Santa Bárbara d’Oeste"]),
        ("Fernandópolis", []),
        ("Ribeirão José", []),
    ],
)
def test_the_municipalities_that_staff_list_are_found(necta, client, q, nomes):
    lista = "São José\r\n Ribeirão Preto; São José do Rio Preto,Santa Bárbara d’Oeste\n\nFernando Prestes\nSAO JOSE"
    Concessao.objects.filter(slug="necta").update(municipios_atendidos=lista)
    motivos = achadas(client, q).get("necta", [])
    assert [m.partition(": ")[2] for m in motivos if m.startswith("Município")] == nomes
