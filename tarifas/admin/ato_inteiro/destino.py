"""Where a whole act goes: to a new draft, over an open one, or to the republication of a published act."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, Self

from concessoes.models import Concessao
from portal.calculo.datas import formatar_data
from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar
from tarifas.acoes.importar_ato import ato_de_numero, ultima_versao
from tarifas.admin.ato import versao_de
from tarifas.admin.previa import Existentes
from tarifas.calculo.ato import ESPECIES, Ato
from tarifas.leitura.ato import AtoLido
from tarifas.models import Deliberacao, Versao


@dataclass(frozen=True)
class Destino:
    concessao: Concessao
    alvo: Versao | None = None
    vigencia: date | None = None
    provisoria: bool = False
    """The concession is still to be chosen."""
    fixo: bool = False
    """Staff sent the file to this very version, whatever number it has."""

    @classmethod
    def de(cls, concessao: Concessao, dados: dict[str, Any]) -> Self:
        """By the act's espécie, number and date, as far as they are known."""
        especie, numero = dados.get("especie"), dados.get("numero")
        ato = ato_de_numero(concessao, especie, numero, dados.get("data")) if especie and numero else None
        alvo = ultima_versao(ato) if ato else None
        return cls(concessao, alvo, dados.get("vigencia_inicio"))

    @classmethod
    def da_versao(cls, versao: Versao) -> Self:
        """A file sent to a published version goes to the republication that is already open, if one is."""
        alvo = versao if versao.aberta else ultima_versao(versao.deliberacao) or versao
        return cls(versao.deliberacao.concessao, alvo, fixo=True)

    @classmethod
    def guardado(cls, dados: dict[str, Any]) -> Self:
        alvo = versao_de(dados["alvo"]) if dados["alvo"] else None
        vigencia = date.fromisoformat(dados["vigencia"]) if dados["vigencia"] else None
        return cls(Concessao.objects.get(pk=dados["concessao"]), alvo, vigencia, dados["provisoria"], dados["fixo"])

    def agora(self, dados: dict[str, Any]) -> "Destino":
        """Where the page's fields, as typed, lead at this moment."""
        if self.fixo and self.alvo:
            return self.da_versao(self.alvo)
        return self.de(dados["concessao"], dados) if "concessao" in dados else self

    def estado(self) -> dict[str, Any]:
        destino = {
            "concessao": self.concessao.pk,
            "alvo": self.alvo and self.alvo.pk,
            "vigencia": self.vigencia and self.vigencia.isoformat(),
            "provisoria": self.provisoria,
            "fixo": self.fixo,
        }
        return {"destino": destino, "visto": self.ato and self.ato.resumo(), "substitui": self.substitui}

    @cached_property
    def ato(self) -> Ato | None:
        return self.alvo.ato() if self.alvo else None

    @cached_property
    def existentes(self) -> Existentes:
        inicio = date.min if self.provisoria else self.vigencia or self.concessao.hoje()
        return Existentes(
            self.alvo or Versao(deliberacao=Deliberacao(concessao=self.concessao), vigencia_inicio=inicio)
        )

    @property
    def substitui(self) -> bool:
        return bool(self.alvo and self.alvo.aberta)

    @property
    def republica(self) -> bool:
        return bool(self.alvo and (self.alvo.numero > 1 or not self.alvo.aberta))

    @property
    def botao(self) -> str:
        if self.substitui:
            return "Substituir o conteúdo do rascunho"
        return "Abrir a republicação" if self.alvo else "Criar o rascunho"

    @property
    def explicacao(self) -> str:
        if not self.alvo:
            return "Confira o que o portal leu e complete o que falta. Ao confirmar, o ato vira um rascunho."
        if self.substitui:
            return f"Já há um rascunho de {self.alvo}. Ao confirmar, o conteúdo dele dá lugar ao desta página."
        return f"{self.alvo} já está no diário. Ao confirmar, abre-se a sua republicação, com o conteúdo desta página."

    def divergencia(self, lido: AtoLido) -> str:
        """How the file's identity differs from that of the act that it would replace."""
        if not (ato := self.ato):
            return ""
        ditos = [
            f"a espécie {ESPECIES[lido.especie]}" if lido.especie not in ("", ato.especie) else "",
            f"o número {formatar(lido.numero)}" if lido.numero and lido.numero != ato.numero else "",
            f"a data de {formatar_data(lido.data)}" if lido.data and lido.data != ato.data else "",
        ]
        return f"O arquivo traz {enumerar(filter(None, ditos))}, e este ato é: {ato.titulo}." if any(ditos) else ""
