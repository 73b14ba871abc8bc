"""The act as the page would write it: what it changes in the version that it replaces, and its errors."""

from contextlib import suppress
from typing import Any

from portal.calculo.erros import Recusa
from tarifas.acoes.conferir import conferir_arquivo
from tarifas.admin.ato_inteiro.destino import Destino
from tarifas.admin.ato_inteiro.formulario import AtoInteiro
from tarifas.admin.diferencas import Diferencas, diferencas_de
from tarifas.admin.importacao.tela import Tela
from tarifas.calculo.ato import Ato, Referencia
from tarifas.calculo.conferencia import Achado
from tarifas.calculo.dispositivos import Dispositivo, ler_dispositivos
from tarifas.calculo.errata import Errata, comparar
from tarifas.calculo.tabela import Tabela
from tarifas.leitura.lido import Lida, Lido
from tarifas.models import Deliberacao


def mantidas(tela: Tela, valores: dict[str, Any]) -> list[Tabela]:
    return [tabela for tabela in tela.ausentes if tabela.chave in valores.get("manter", ())]


class Resultado:
    def __init__(self, tela: Tela, destino: Destino, formulario: AtoInteiro) -> None:
        self.destino, self.formulario, self.valores = destino, formulario, formulario.valores()
        self.tabelas, self.por_corrigir = list[Tabela](), set[str]()
        for previa in tela.marcadas:
            try:
                self.tabelas.append(previa.tabela())
            except Recusa:
                self.tabelas.append(previa.modelo)
                self.por_corrigir.add(previa.modelo.chave)
        self.tabelas += mantidas(tela, self.valores)
        self.dispositivos: tuple[Dispositivo, ...] = ()
        with suppress(Recusa):
            self.dispositivos = tuple(ler_dispositivos(self.valores.get("artigos", "")))

    def _revoga(self) -> list[Referencia]:
        opcoes = [self.formulario.opcoes[valor] for valor in self.valores.get("revoga", ())]
        conhecidos = sorted((o.ato for o in opcoes if isinstance(o.ato, Deliberacao)), key=lambda a: (a.data, a.numero))
        novos = [o.rotulo.partition(" (")[0] for o in opcoes if not isinstance(o.ato, Deliberacao)]
        return [ato.referencia for ato in conhecidos] + [Referencia(slug="", titulo=titulo) for titulo in novos]

    def _sobre(self, antes: Ato) -> Ato:
        campos = {nome: valor for nome, valor in self.valores.items() if nome in Ato.model_fields}
        campos.pop("concessao", None)
        tabelas = sorted((tabela.com(moeda=antes.concessao.moeda) for tabela in self.tabelas), key=lambda t: t.anexo)
        partes = {"dispositivos": self.dispositivos, "tabelas": tuple(tabelas), "revoga": tuple(self._revoga())}
        return antes.model_copy(update=campos | partes)

    def errata(self) -> Errata | None:
        return comparar(antes, self._sobre(antes)) if (antes := self.destino.ato) else None

    def diferencas(self) -> Diferencas | None:
        if not (antes := self.destino.ato):
            return None
        depois = self._sobre(antes)
        return diferencas_de(comparar(antes, depois), antes, depois)

    def erros(self) -> list[Achado]:
        """Those of the conferência that need no draft, so that they can be mended before there is one."""
        anexos = dict(enumerate(self.valores.get("anexos", ()), 1))
        titulos = dict(anexos)  # each heads the first table of its annex
        lidas = [Lida(tabela, [], [], [], titulos.pop(tabela.anexo, "")) for tabela in self.tabelas]
        lido = Lido(lidas, anexos=anexos, dispositivos=list(self.dispositivos))
        achados = conferir_arquivo(lido, None if self.destino.provisoria else self.destino.concessao)
        return [a for a in achados if a.gravidade == "erro" and a.tabela not in self.por_corrigir]
