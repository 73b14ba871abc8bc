"""Write a dossiê's rows as they were, under new keys, with their own history in place of a new one."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import Max

from concessoes.models import Agencia, Concessao, Concessionaria
from portal.models import Evento
from portal.models.evento import alvo_de
from tarifas.acoes.cadeia.afastar import MOTIVO, ato_existente, liberar_numero
from tarifas.acoes.cadeia.dossie import FILHOS, Dados, conta_de, montar
from tarifas.models import Deliberacao, Estado, Versao


class Reposicao:
    def __init__(self, ator: User | None, dossie: Dados) -> None:
        self.ator, self.dossie = ator, dossie
        self.relato: list[str] = []
        self.a_renumerar: list[Deliberacao] = []
        self.contas = {dados["id"]: (conta_de(dados) or self._nova_conta(dados)).pk for dados in dossie["contas"]}

    def _nova_conta(self, dados: Dados) -> User:
        """It only answers for what it did: it has no password and no role."""
        conta = montar(User, dados, id=None, is_active=False)
        while User.objects.filter(username=conta.username).exists():
            conta.username = f"{conta.username[-130:]}-recuperada"
        conta.set_unusable_password()
        conta.save()
        self.relato.append(f"A conta “{conta.username}” não estava na cópia. Voltou desativada, sem senha nem papel.")
        return conta

    def _gravada(self, registro: Any) -> Any:
        registro.gravar(self.ator, MOTIVO)
        return registro

    def _concessao(self, dados: Dados) -> Concessao:
        if concessao := Concessao.objects.filter(slug=dados["concessao"]["slug"]).first():
            return concessao
        agencia, empresa = montar(Agencia, dados["agencia"]), montar(Concessionaria, dados["concessionaria"])
        mesma = Concessionaria.objects.filter(**({"cnpj": empresa.cnpj} if empresa.cnpj else {"nome": empresa.nome}))
        concessao = montar(Concessao, dados["concessao"])
        concessao.agencia = Agencia.objects.filter(sigla=agencia.sigla).first() or self._gravada(agencia)
        concessao.concessionaria = mesma.first() or self._gravada(empresa)
        self.relato.append(f"A concessão {concessao} voltou sem seus parâmetros e sua regra de reajuste. Cadastre-os.")
        self._gravada(concessao)
        return concessao

    def _ato(self, dados: Dados) -> Deliberacao:
        ato = montar(Deliberacao, dados["ato"], concessao=self._concessao(dados))
        if "linha" in dados and dados["linha"]["numero"] == 1:
            self.a_renumerar += liberar_numero(self.ator, dados, ato)
        return ato_existente(dados) or self._gravada(ato)

    def _ato_da_parte(self, dados: Dados, conjunto: Deliberacao) -> Deliberacao:
        concessao = self._concessao(dados)
        if ato := conjunto.partes.filter(concessao=concessao, descartada=False).first():
            return ato
        ato = self._gravada(montar(Deliberacao, dados["ato"], concessao=concessao, conjunto=conjunto, slug="parte"))
        ato.slug = f"parte_{ato.pk}"
        self._gravada(ato)
        return ato

    def _inserir(self, modelo: Any, linha: Dados, **chaves: Any) -> Any:
        """`bulk_create` writes no history and sends no signal."""
        for campo in modelo._meta.fields:
            if campo.related_model is User:
                chaves[campo.attname] = self.contas.get(linha.get(campo.name))
        if slug := linha.get("revogada"):
            citado = Deliberacao.objects.filter(slug=slug).first() or self._ato(self.dossie["citados"][slug])
            chaves["revogada_id"] = citado.pk
        return modelo._base_manager.bulk_create([montar(modelo, linha, **chaves)])[0]

    def _filhos(self, modelo: Any, filhos: list[Dados], versao: Versao) -> None:
        """Rows keep their order. What was taken out of the draft lives in the history under a key that no row has."""
        atuais = sorted((f for f in filhos if f["linha"]), key=lambda f: f.get("posicao", 0))
        chaves = {id(filho): self._inserir(modelo, filho["linha"], versao=versao).pk for filho in atuais}
        livre = -(modelo.historico.aggregate(n=Max("history_id"))["n"] or 0) - 1
        for n, filho in enumerate(filhos):
            for linha in filho["historico"]:
                self._inserir(modelo.historico.model, linha, id=chaves.get(id(filho), livre - n), versao_id=versao.pk)

    def _versao(self, dados: Dados, principal: Versao | None) -> Versao:
        ato = self._ato_da_parte(dados, principal.deliberacao) if principal else self._ato(dados)
        donos = {"deliberacao_id": ato.pk, "principal_id": principal.pk if principal else None}
        versao: Versao = self._inserir(Versao, dados["linha"] | {"estado": Estado.APROVADA}, **donos)
        versao.editores.add(*(self.contas[pk] for pk in dados["editores"]))
        for nome, modelo in FILHOS.items():
            self._filhos(modelo, dados.get(nome, []), versao)
        for linha in dados["historico"]:
            self._inserir(Versao.historico.model, linha, id=versao.pk, **donos)
        for linha in dados["eventos"]:
            self._inserir(Evento, linha, alvo=alvo_de(versao))
        Versao.objects.filter(pk=versao.pk).update(estado=Estado.PUBLICADA)  # last: from here on, triggers guard it
        return Versao.objects.get(pk=versao.pk)

    def repor(self) -> Versao:
        primeira, *partes = self.dossie["versoes"]
        principal = self._versao(primeira, None)
        for parte in partes:
            self._versao(parte, principal)
        return principal
