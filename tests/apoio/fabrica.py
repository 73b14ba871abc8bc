from datetime import date

from django.contrib.auth.models import User

from concessoes.models import Agencia, Concessao, Concessionaria
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.conferir import conferir_versao, justificar
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.publicar import publicar
from tarifas.acoes.submeter import submeter
from tarifas.calculo.tabela import Tabela


def tabela(chave="geral", preco="2.000000", **campos):
    linhas = [{"classe": "1", "ate": "10", "variavel": preco}, {"classe": "2", "ate": None, "variavel": preco}]
    return Tabela.ler({"chave": chave, "titulo": "Segmento geral", "regra": "cascata", "linhas": linhas, **campos})


class Fabrica:
    """A concession with no acts, and the example accounts to work on it."""

    def __init__(self):
        for conta in User.objects.all():
            setattr(self, conta.username, conta)
        self.agencia, _ = Agencia.objects.get_or_create(sigla="AGT", nome="Agência de Teste", uf="SP")
        self.concessao = self.nova_concessao("teste")

    def nova_concessao(self, slug, setor="gas", inicio=date(2018, 1, 1)):
        empresa, _ = Concessionaria.objects.get_or_create(nome=f"Empresa {slug}", nome_curto=f"Empresa {slug}")
        dados = {"agencia": self.agencia, "concessionaria": empresa, "inicio": inicio, "data_base": inicio}
        return Concessao.objects.get_or_create(slug=slug, nome=slug.title(), setor=setor, contrato="1", **dados)[0]

    def rascunho(self, tabelas=None, revoga=(), ator=None, **campos):
        campos = {"ementa": "Fixa as tarifas.", "vigencia_inicio": self.concessao.hoje(), **campos}
        conteudo = Conteudo([tabela()] if tabelas is None else tabelas, revoga=revoga)
        return criar_deliberacao(ator or self.analista, self.concessao, conteudo, **campos)

    def submetida(self, versao=None):
        return submeter(self.analista, versao or self.rascunho())

    def aprovada(self, versao=None):
        versao = self.submetida(versao)
        justificar(self.analista, versao, {aviso.id: "Conferido." for aviso in conferir_versao(versao).avisos})
        return aprovar(self.revisor, versao)

    def publicada(self, versao=None):
        versao = self.aprovada(versao)
        publicar(self.arquivista if versao.do_acervo else self.diretor, versao, "DOE nº 1")
        versao.refresh_from_db()
        return versao

    def do_acervo(self, vigencia, publicada_em=None, **campos):
        dia = publicada_em or vigencia
        datas = {"data": min(dia, vigencia), "vigencia_inicio": vigencia, "acervo_data": dia, "acervo_diario": "DOE"}
        return self.publicada(self.rascunho(ator=self.arquivista, **datas, **campos))
