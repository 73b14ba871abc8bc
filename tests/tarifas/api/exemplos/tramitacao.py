"""The workflow, on a concession of its own and on a fixed day: a first act, its republication, and a reajuste."""

from datetime import UTC, datetime
from decimal import Decimal
from unittest import mock

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.apoio.fabrica import Fabrica

AGORA = datetime(2026, 3, 2, 15, tzinfo=UTC)
PRECOS = {"10": "3.00", "20": "4.00", "30": "5.00", "50": "6.00", "100": "7.00", None: "8.00"}
ATO = {"concessao": "exemplo", "signatario": "Diretor-Presidente", "ilustrativo": "O ato é ilustrativo."}


def _tabela(fator="1", **trocados):
    linhas = [
        {
            "classe": str(n),
            "ate": ate,
            "variavel": trocados.get(f"classe_{n}", f"{Decimal(preco) * Decimal(fator):.2f}"),
        }
        for n, (ate, preco) in enumerate(PRECOS.items(), 1)
    ]
    return {"chave": "residencial", "titulo": "Residencial", "regra": "cascata", "linhas": linhas}


class Minuta:
    """A draft, as its last answer left it."""

    def __init__(self, pedir, atual):
        self.pedir, self.atual = pedir, atual

    def __call__(self, titulo, passo, corpo=None, conta="analista", metodo=None):
        self.atual = self.pedir(titulo, f"minutas/{self.atual['id']}/{passo}", corpo, conta, metodo)

    @property
    def visto(self):
        return {"visto": self.atual["resumo"]}


def _redigir(minuta):
    minuta("Lê o rascunho", "")
    processo = {"motivo": "Número do processo", "processo": "12/2026"}
    minuta("Informa o processo", "", processo | minuta.visto, metodo="patch")
    nota = SimpleUploadedFile("nota.txt", b"Nota ilustrativa.")
    minuta("Anexa a nota técnica", "documentos/", {"titulo": "Nota técnica", "arquivo": nota})
    minuta(
        "Retira a nota técnica", f"documentos/{minuta.atual['conteudo']['documentos'][0]['sha256']}/", metodo="delete"
    )
    minuta("Deixa um comentário", "comentar/", {"comentario": "Valores conferidos com o contrato."})


def _publicar(minuta):
    minuta("Envia à revisão", "submeter/", minuta.visto)
    minuta("Devolve ao analista", "devolver/", {"comentario": "Confira a última faixa."}, "revisor")
    minuta.pedir.enviar(f"minutas/{minuta.atual['id']}/submeter/", minuta.visto, "analista")
    minuta("Aprova o que leu", "aprovar/", minuta.visto, "revisor")
    minuta("Publica o ato", "publicar/", minuta.visto | {"diario": "Diário ilustrativo, nº 41"}, "diretor")
    minuta("Abre a versão 2", "republicar/", {"motivo_republicacao": "Erro na ementa."})
    minuta("Desiste da republicação", "descartar/", {"comentario": "A ementa estava certa."})


def _reajustar(pedir):
    nova = ATO | {"ementa": "Reajusta as tarifas.", "vigencia_inicio": "2026-09-01", "copiar": True}
    minuta = Minuta(pedir, pedir("Parte das tabelas em vigor", "minutas/", nova, "analista"))
    minuta("Um rascunho em dia fica como está", "recalcular/", metodo="post")
    tabelas = {"motivo": "Reajuste de 5%", "tabelas": [_tabela("1.05", classe_2="42.00")]}
    minuta("Sobe 5%, com um erro de digitação na classe 2", "tabelas/", tabelas)
    correcao = next(achado["correcao"] for achado in minuta.atual["achados"] if achado["correcao"])
    minuta("Aceita o valor esperado para a classe 2", "correcoes/", {"correcao": correcao["id"]})
    atipica = {"motivo": "Nova última faixa", "tabelas": [_tabela("1.05", classe_6="9.90")]}
    achados = pedir.enviar(f"minutas/{minuta.atual['id']}/tabelas/", atipica, "analista").json()["achados"]
    textos = {a["id"]: "Previsto no termo aditivo." for a in achados if a["gravidade"] == "aviso"}
    assert textos, achados
    minuta("Justifica os avisos", "justificativas/", {"justificativas": textos})


def tramitar(pedir):
    Fabrica().nova_concessao("exemplo", "saneamento")
    with mock.patch("django.utils.timezone.now", return_value=AGORA):
        nova = ATO | {"ementa": "Fixa as tarifas de água.", "vigencia_inicio": "2026-04-15", "tabelas": [_tabela()]}
        minuta = Minuta(pedir, pedir("O primeiro ato de uma concessão", "minutas/", nova, "analista"))
        pedir("Os rascunhos de uma concessão", "minutas/?concessao=exemplo&estado=rascunho", conta="analista")
        _redigir(minuta)
        _publicar(minuta)
        _reajustar(pedir)
