"""What a consolidated act holds."""

from datetime import date
from typing import Literal

from pydantic import Field, computed_field

from portal.calculo.modelo import Modelo
from tarifas.calculo.ato import Referencia, artigo_de
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.tabela import Tabela

Tipo = Literal["redacao", "inclusao", "revogacao", "renumeracao"]
_DIZERES = {"redacao": "Redação dada", "inclusao": "Incluíd{}", "revogacao": "Revogad{}", "renumeracao": "Renumerad{}"}


class Autoria(Modelo):
    """O ato que fez uma mudança, e desde quando ela vale."""

    tipo: Tipo
    ato: Referencia
    desde: date

    def nota(self, genero: str = "o") -> str:
        return f"({_DIZERES[self.tipo].format(genero)} pel{artigo_de(self.ato.titulo)} {self.ato.titulo})"


class RedacaoAnterior(Modelo):
    """Um texto que o dispositivo já teve. Sem autoria, é o original."""

    texto: str
    autoria: Autoria | None


class Consolidado(Dispositivo):
    """Um dispositivo como está na data consultada. Se foi revogado, seu texto é vazio."""

    autoria: Autoria | None = None
    anteriores: tuple[RedacaoAnterior, ...] = Field((), description="Da mais antiga à mais recente.")

    @computed_field  # type: ignore[prop-decorator]
    @property
    def nota(self) -> str:
        return self.autoria.nota() if self.autoria else ""

    @property
    def revogado(self) -> bool:
        return bool(self.autoria and self.autoria.tipo == "revogacao")


class TabelaConsolidada(Modelo):
    """Uma tabela como está na data consultada. Se foi revogada, `tabela` é nula."""

    chave: str
    titulo: str
    tabela: Tabela | None
    autoria: Autoria | None = None
    original: Tabela | None = Field(None, description="Como o ato a publicou, se foi alterada ou revogada.")

    @computed_field  # type: ignore[prop-decorator]
    @property
    def nota(self) -> str:
        return self.autoria.nota("a") if self.autoria else ""


class AnexoConsolidado(Modelo):
    """Um anexo com suas tabelas. As que foram incluídas depois vêm ao final, em um grupo sem número."""

    numero: int | None
    titulo: str
    tabelas: tuple[TabelaConsolidada, ...]
    autoria: Autoria | None = None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def nota(self) -> str:
        return self.autoria.nota() if self.autoria else ""


class Alteracao(Modelo):
    """O que um ato mudou neste."""

    ato: Referencia
    desde: date
    publicada_em: date
    descricao: str
    aplicada: bool = Field(description="Se vale na data consultada.")
    motivo: str = Field("", description="Por que não vale, quando é o caso.")


class Consolidacao(Modelo):
    """O texto e as tabelas de um ato em uma data, com as alterações que outros atos lhe fizeram."""

    ato: Referencia
    versao: int = Field(description="A versão do ato que rege a data consultada.")
    em: date
    conhecido_em: date | None
    dispositivos: tuple[Consolidado, ...]
    anexos: tuple[AnexoConsolidado, ...]
    alteracoes: tuple[Alteracao, ...]
    avisos: tuple[str, ...]
