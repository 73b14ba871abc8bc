"""All that one preview page holds."""

from dataclasses import dataclass, replace
from typing import Any

from django.core import signing
from django.http import QueryDict

from tarifas.admin.importacao import tabelas
from tarifas.admin.importacao.leitura import Leitura
from tarifas.admin.importacao.marcas import Marcar, descrever
from tarifas.admin.importacao.original import Janela, abas_de
from tarifas.admin.importacao.pendencias import Pendencias
from tarifas.admin.previa import Existentes, Previa
from tarifas.calculo.tabela import Tabela
from tarifas.leitura.marcacao import lembranca_de
from tarifas.models import Marcacao

SOLTOS_NO_ALTO = 5


@dataclass
class Tela:
    existentes: Existentes
    estado: dict[str, Any]
    """The kept `arquivo`, the name of its `origem`, and the draft as it was `visto`."""
    leitura: Leitura
    previas: list[Previa]
    pendencias: Pendencias
    post: QueryDict | None = None

    def __post_init__(self) -> None:
        self.versao = self.existentes.versao
        self.concessao = self.versao.deliberacao.concessao
        digitados = (self.post or QueryDict()).dict().items()
        self.preencher({nome[6:]: valor for nome, valor in digitados if nome.startswith("marca-")})

    def preencher(self, inicial: dict[str, Any], post: QueryDict | None = None) -> None:
        self.marcar = Marcar(self.leitura.lido.folhas, self.concessao.setor, post, initial=inicial)

    def reler(self, leitura: Leitura) -> None:
        if leitura is not self.leitura:
            self.previas = tabelas.relidas(self.leitura.lido, self.previas, leitura.lido, self.existentes)
            antes = self.pendencias
            self.pendencias = Pendencias(leitura.lido, antes.marcadas, antes.dispensados, com_o_texto=antes.com_o_texto)
            self.leitura = leitura

    def sobre(self, existentes: Existentes) -> "Tela":
        """The same preview, with all that was typed, over other tables."""
        lido = self.leitura.lido
        return replace(self, existentes=existentes, previas=tabelas.relidas(lido, self.previas, lido, existentes))

    @property
    def marcadas(self) -> list[Previa]:
        return [previa for previa in self.previas if previa.form["incluir"].value()]

    @property
    def ausentes(self) -> list[Tabela]:
        """The draft's tables that none of these replaces."""
        chaves = {previa.chave for previa in self.marcadas}
        return [tabela for chave, tabela in self.existentes.do_rascunho.items() if chave not in chaves]

    def assinada(self, **mudancas: Any) -> str:
        atual = {
            "marcas": [aplicada.model_dump(mode="json") for aplicada in self.leitura.marcas],
            "resumo": self.leitura.resumo,
            "propostos": [previa.propostos for previa in self.previas],
        }
        return signing.dumps(self.estado | atual | mudancas, compress=True)

    def _das_marcas(self) -> dict[str, Any]:
        folhas = self.leitura.lido.folhas
        guardadas = {marcacao.pk: marcacao for marcacao in Marcacao.objects.filter(concessao=self.concessao)}
        marcas = [
            {
                "descricao": descrever(aplicada.marca, folhas),
                "lembrada": guardadas.pop(aplicada.lembrada or 0, None),
                "so_aqui": aplicada.alterada and not lembranca_de(aplicada.marca, folhas),
            }
            for aplicada in self.leitura.marcas
        ]
        return {"marcas": marcas, "nao_aplicadas": list(guardadas.values()), "marcar": self.marcar}

    def _do_original(self) -> dict[str, Any]:
        janela = Janela(self.leitura.lido.folhas, self.post)
        abas, continua = abas_de(self.leitura, janela.inicio)
        return {
            "folhas": len(self.leitura.lido.folhas),
            "abas": abas,
            "continua": continua,
            "janela": janela if continua or any(janela.inicio) else None,
        }

    def contexto(self) -> dict[str, Any]:
        lido = self.leitura.lido
        das_regras = [lida.aviso_da_regra for lida in lido.lidas]
        avisos = [str(aviso) for aviso in lido.avisos if aviso not in das_regras]
        return {
            "previas": self.previas,
            "avisos": avisos + [previa.aviso for previa in self.previas if previa.aviso],
            "celulas": sum(len(previa.falhas) for previa in self.previas),
            "chaves": list(self.existentes.todas),
            "soltos": [str(problema) for problema, _ in lido.soltos[:SOLTOS_NO_ALTO]],
            "pendencias": self.pendencias,
            "voltar": self.versao,
            "botao": "Gravar no rascunho",
            **self._das_marcas(),
            **self._do_original(),
        }
