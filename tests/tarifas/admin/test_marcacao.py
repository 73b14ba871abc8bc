import re
from decimal import Decimal as D

import pytest
from django.core.files.storage import default_storage

from portal import arquivos
from portal.models.evento import Evento
from tarifas.admin.importacao.pendencias import Pendencias
from tarifas.leitura.lido import Lido, Sobra
from tarifas.models import Marcacao
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto

QUADRO = "Degrau;Cód.;Quanto\n10;771;1,50\n20;772;9 058055\n-;773;3,50\n"
MARCA = {"primeira": "2", "ultima": "4", "titulo": "Casas", "c0": "faixas.ate", "c1": "ignorar"}
MARCA |= {"c2": "faixas.variavel", "regra": "cascata"}
COM_LINHA_A_MAIS = "Volume;Tarifa\nAté 10;2,10\n10 a 20;2;05\n> 10;2,00\n"


class Pagina:
    def __init__(self, cliente, versao, colado):
        self.cliente, self.versao, self.url = cliente, versao, f"/admin/tarifas/versao/{versao.pk}/importar/"
        self.resposta = cliente.post(self.url, {"texto": colado})

    def enviar(self, **mudancas):
        self.resposta = self.cliente.post(self.url, campos(self.resposta, **mudancas))
        return texto(self.resposta) if self.resposta.status_code == 200 else "gravado"

    def marcar(self, **marca):
        return self.enviar(marcar="", **{f"marca-{nome}": valor for nome, valor in marca.items()})

    @property
    def precos(self):
        return campos(self.resposta).get("t0-celula-variavel")


def _de_outra(f, setor):
    f.concessao = f.nova_concessao("outra", setor)
    return f.rascunho()


@pytest.fixture
def abrir(f, como):
    cliente, versao = como("analista"), f.rascunho()
    return lambda colado, em=versao: Pagina(cliente, em, colado)


def test_mark_change_import_remember_and_forget(f, abrir):
    pagina, outra_aba = abrir(QUADRO), abrir(QUADRO)
    assert "Não há tabela reconhecível" in texto(pagina.resposta)
    assert "termina na linha" in pagina.marcar(**MARCA | {"ultima": "40"})
    pagina.marcar(ultima="3")
    pagina.enviar(alterar="1", **{"t0-celula-variavel": ["1,50", "2,50"], "t0-chave": "minha"})
    assert "não foi aplicada" in pagina.enviar()
    pagina.marcar(ultima="4", titulo="Moradias", periodo="dia")
    assert "já estão na marcação 1" in pagina.marcar(**MARCA)
    pagina.enviar(limpar="")
    assert pagina.enviar() == "gravado"
    tabela = pagina.versao.ato().tabelas[1]
    assert (tabela.chave, tabela.titulo, tabela.periodo) == ("minha", "Moradias", "dia")
    assert [tabela.numero(i, "variavel") for i in range(3)] == [D("1.5"), D("2.5"), D("3.5")]
    assert "Não há tabela reconhecível" in outra_aba.enviar(atualizar="")

    seguinte = "Ofício;;\n;;\n;;\n;;\nDegrau;Cód.;Quanto\n5;1;1,00\n9;2;2,00\n30;3;3,00\n-;4;4,00\n"
    assert abrir(seguinte.replace("Quanto", "Quanto era")).precos is None
    assert abrir(seguinte, _de_outra(f, "gas")).precos is None
    pagina = abrir(seguinte)
    assert ("Marcação lembrada" in texto(pagina.resposta), len(pagina.precos)) == (True, 4)
    pagina.enviar(remover="1")
    assert (pagina.precos, Marcacao.objects.count()) == (None, 1)
    pagina.enviar(esquecer=Marcacao.objects.get().pk)
    assert abrir(seguinte).precos is None


@pytest.mark.parametrize("caixa", [0, -1])
def test_nothing_is_written_until_what_is_left_is_dismissed(f, abrir, caixa):
    pagina = abrir(COM_LINHA_A_MAIS)
    assert "por resolver" in pagina.enviar(dispensar="tudo")
    assert len(pagina.versao.ato().tabelas) == 1
    caixas = re.findall(r'name="dispensar" value="(\w+)"', pagina.resposta.content.decode())
    assert "por resolver" not in pagina.enviar(atualizar="", dispensar=caixas[caixa:] if caixa else caixas[:-1])
    assert pagina.enviar() == "gravado"
    evento = Evento.objects.get(acao="Sobras dispensadas na importação")
    assert (evento.ator, "linha 3" in evento.detalhe) == (f.analista, True)


def test_a_dismissal_does_not_cover_what_a_later_reading_leaves():
    sobras = [Sobra(f"linha {i + 1}", "1,00", (0, i, 0)) for i in (0, 1, 9)]
    tudo = Pendencias(Lido(sobras=sobras[:2])).tudo.valor
    antes = Pendencias(Lido(sobras=sobras[:2]), {tudo})
    depois = Pendencias(Lido(sobras=sobras[1:]), antes.marcadas, antes.dispensados)
    assert (antes.abertas, depois.abertas, depois.dispensados) == (0, 1, ["linha 2: “1,00”"])


def test_water_keeps_its_places_and_takes_the_bill_fields(f, abrir):
    versao = _de_outra(f, "saneamento")
    pagina = abrir("Volume;Tarifa\nAté 10;2,10\n> 10;3,125\n", versao)
    assert pagina.precos == ["2,10", "3,125"]
    escolhas = {"t0-esgoto_pct": "80", "t0-tarifa_social": "True", "t0-celula-variavel": ["2,1000", "3,125"]}
    pagina.enviar(atualizar="", **escolhas)
    assert pagina.enviar() == "gravado"
    tabela = versao.ato().tabelas[-1]
    assert (tabela.casas["variavel"], tabela.da_conta) == ((4, 3), {"esgoto_pct": 80, "tarifa_social": True})


def test_a_preview_whose_file_is_gone_writes_nothing(abrir):
    pagina = abrir("Volume;Tarifa\nÚnico;2,10\n")
    for nome in arquivos.listar("previas"):
        default_storage.delete(nome)
    assert "expirou" in texto(pagina.cliente.post(pagina.url, campos(pagina.resposta), follow=True))
    assert len(pagina.versao.ato().tabelas) == 1
