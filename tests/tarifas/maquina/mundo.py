"""One concession as the portal has it and as the model has it."""

from collections import Counter, defaultdict
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import count

from django.contrib.auth.models import User

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.models import Concessao, Indice, RegraDeReajuste
from tarifas.calculo.tabela import Tabela
from tarifas.models.versao import versoes
from tests.apoio.fabrica import Fabrica
from tests.tarifas.maquina.calculo import Dados, calcular, numero_do_mes, redondo
from tests.tarifas.maquina.vigencia import DIAS, Precos

CHAVES, GRUPO = ("teto-a", "teto-b"), "Demais segmentos"
ADMINISTRADORES = ("gestor", "gestora")
REDATORES, APROVADORES = ("analista", *ADMINISTRADORES), ("revisor", "diretor", *ADMINISTRADORES)
MESES = range(numero_do_mes(date(2022, 11, 1)), numero_do_mes(DIAS[-1]))
_historias = count()


def dia_do_mes(mes):
    return date(mes // 12, mes % 12 + 1, 1)


def como_tabela(chave, precos):
    custo, fixo, variavel = (str(redondo(valor, casas)) for valor, casas in zip(precos, (6, 2, 6), strict=True))
    linhas = [{"classe": "1", "ate": None, "fixo": fixo, "variavel": variavel}]
    ficha = {"titulo": "Segmento geral", "regra": "cascata", "grupo": GRUPO, "custo_gas": custo}
    return Tabela.ler({"chave": chave, "linhas": linhas, **ficha})


def como_precos(tabelas):
    return {
        t.chave: Precos(*map(Fraction, (t.custo_gas, t.linhas[0]["fixo"], t.linhas[0]["variavel"]))) for t in tabelas
    }


class Mundo:
    def __init__(self):
        self.hoje, self.abertos, self.publicados, self.vistos = DIAS[0], [], [], Counter()
        self.execucoes, self.pediram, self.faturas, self._precos = {}, defaultdict(set), {}, count(1)
        for nome in ADMINISTRADORES:
            User.objects.create(username=nome, is_staff=True, is_superuser=True)
        self.f = Fabrica()
        self.slug = self.f.nova_concessao(f"historia-{next(_historias)}", inicio=DIAS[0]).slug
        self.dados = Dados({mes: Fraction(20 + mes * 7 % 41, 100) for mes in MESES})
        serie = [MesDoIndice(mes=dia_do_mes(m), variacao_pct=redondo(pct, 2)) for m, pct in self.dados.indice.items()]
        importar_indice(self.f.analista, "Índice de teste", serie, "Série ilustrativa")
        self.indice = Indice.objects.get(nome="Índice de teste")
        RegraDeReajuste(concessao=self.concessao, indice=self.indice).gravar(self.f.analista, "Contrato")

    @property
    def concessao(self):
        return Concessao.objects.select_related("agencia", "concessionaria").get(slug=self.slug)

    def conta(self, nome):
        return getattr(self.f, nome)

    def atual(self, texto):
        texto.versao = versoes().get(pk=texto.versao.pk)
        return texto.versao

    def novos_precos(self, custo=Fraction(2)):
        """Never the same twice, so that a price tells which version it came from."""
        n = next(self._precos)
        return Precos(custo, Fraction(1000 + 7 * n, 100), custo + Fraction(1_500_000 + 1_337 * n, 10**6))

    def novo_gas(self):
        return Decimal(1800 + 13 * next(self._precos)) / 1000

    def calcular(self, texto, pedido=None):
        return calcular(self.dados, self.publicados, texto, pedido or texto.calculo)

    def calculo_proprio(self, texto):
        """Whether the draft has a calculation that is not already published."""
        return bool(texto.calculo) and all(texto.calculo is not outro.calculo for outro in self.publicados)

    def desatualizado(self, texto):
        if not self.calculo_proprio(texto):
            return False
        return not (hoje := self.calcular(texto)) or hoje.lidos != texto.calculo.lidos

    def editado(self, texto, quem):
        texto.editores.add(quem)
        texto.aprovador = ""

    def ver(self, *fatos):
        self.vistos.update(fato for fato in fatos if fato)
