"""Each version of 1.712, from its file to the gazette, counting what it costs the three people involved."""

from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.apoio.compartilhado import caso, compartilhado, contem

pytestmark = pytest.mark.navegador

# The examples already hold 1.712, so they give up their names to a concession with no acts.
SEM_O_ATO = """
antiga = Concessao.objects.get(slug="necta")
Agencia.objects.filter(pk=antiga.agencia_id).update(sigla="EXEMPLO")
Concessionaria.objects.filter(pk=antiga.concessionaria_id).update(nome="Gás Exemplar", nome_curto="Gás Exemplar")
Concessao.objects.filter(pk=antiga.pk).update(nome="Gás Exemplar")
Concessao.objects.create(
    slug="nova", nome="Necta Gás Natural", setor="gas", contrato="02/99", inicio=antiga.inicio, data_base=antiga.inicio,
    agencia=Agencia.objects.create(sigla="ARSESP", nome="Agência Reguladora", uf="SP"),
    concessionaria=Concessionaria.objects.create(nome="Necta Gás Natural S/A", nome_curto="Necta"),
)
"""


class Equipe:
    """Counts every page loaded after signing in, each person's desk included."""

    def __init__(self, abrir):
        self.contas, self.conta = {nome: abrir(nome) for nome in ("analista", "revisor", "diretor")}, Counter()
        for pagina in self.contas.values():
            pagina.wait_for_url("**/admin/")
            pagina.on("load", lambda _: self.conta.update(["páginas"]))

    def mesa(self, nome):
        self.pagina = self.contas[nome]
        self.pagina.goto("/admin/")
        return self.pagina

    def clicar(self, alvo):
        self.conta["cliques"] += 1
        alvo.click()

    def enviar(self, botao):
        with self.pagina.expect_navigation():
            self.clicar(self.pagina.get_by_role("button", name=botao, exact=True))

    def digitar(self, campo, valor, tipo="campos"):
        self.conta[tipo] += 1
        campo.fill(valor)

    def trocar(self, nome, errado, certo):
        campo = self.pagina.locator(f"[name={nome}]")
        assert errado in campo.input_value()
        self.digitar(campo, campo.input_value().replace(errado, certo), "correções")

    def ler(self, nome):
        self.conta.clear()
        self.conta["cliques"] += 1
        arquivo = compartilhado(f"data/tabelas/1712-{nome}.txt")
        self.mesa("analista").get_by_label("Começar pelo arquivo do ato").set_input_files(arquivo)
        self.enviar("Ler o ato")
        return self.pagina

    def publicar(self):
        for caixa in self.pagina.locator("textarea:not([name=comentario])").all():
            if not caixa.input_value():
                self.digitar(caixa, "Conferido com a nota técnica.", "justificativas")
        self.enviar("Enviar para revisão")
        for nome, passo, estado in (("revisor", "Aprovar", "Aprovada"), ("diretor", "Publicar", "Publicada")):
            self.clicar(self.mesa(nome).get_by_text(f"Conferir e {passo.lower()}: Deliberação ARSESP nº 1.712"))
            if passo == "Publicar":
                self.digitar(self.pagina.get_by_label("Referência do diário"), "DOE nº 182")
            self.enviar(passo)
            expect(self.pagina.locator("[aria-current=step]")).to_have_text(estado)


def _conferir(equipe, nome):
    esperadas = caso(f"1712-{nome}")
    tabelas = equipe.pagina.request.get("/api/v1/concessoes/nova/tabelas/").json()["tabelas"]
    assert contem(tabelas, esperadas) == esperadas
    assert [t["linhas"] for t in tabelas] == [t["linhas"] for t in esperadas]
    print(f"1.712 {nome}: {dict(equipe.conta)}")
    assert equipe.conta["páginas"] <= 8


def test_each_version_of_1712_is_published_in_eight_pages(abrir, instalacao):
    instalacao.python(SEM_O_ATO)
    equipe = Equipe(abrir)

    pagina = equipe.ler("original")
    nao_ditos = {"numero": "1.712", "data": "09/09/2025", "vigencia_inicio": "10/09/2025"}
    for nome, valor in (nao_ditos | {"ementa": "Atualiza as tarifas da Necta."}).items():
        expect(campo := pagina.locator(f"[name={nome}]")).to_have_value("")
        equipe.digitar(campo, valor)
    expect(pagina.get_by_text("Seria 3.976,35?")).to_be_visible()
    equipe.digitar(pagina.locator("input[aria-invalid]"), "3.976,35", "correções")
    equipe.clicar(pagina.get_by_label("Conferi o original e dispenso tudo"))
    expect(pagina.locator(".aviso.erro", has_text="Erros no próprio ato")).to_contain_text("COMGÁS")
    equipe.trocar("anexos", "COMGÁS", "NECTA")
    equipe.enviar("Criar o rascunho")
    equipe.publicar()
    _conferir(equipe, "original")

    pagina = equipe.ler("republicada")
    expect(pagina.get_by_role("heading", name="Tabelas que o arquivo não traz: 2")).to_be_visible()
    expect(pagina.get_by_text("“2.405566” tem ponto decimal")).to_be_visible()
    expect(pagina.locator(".aviso.erro", has_text="Erros no próprio ato")).to_contain_text("cita o Anexo 6")
    equipe.trocar("artigos", ", constante no Anexo 6 desta Deliberação,", "")
    equipe.digitar(pagina.get_by_label("Motivo da republicação"), "Incorreções nas tabelas")
    equipe.enviar("Abrir a republicação")
    equipe.publicar()
    _conferir(equipe, "republicada")
