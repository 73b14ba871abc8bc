"""One thing that an act does to another, short of revoking it whole."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from portal.calculo.erros import Recusa
from portal.calculo.modelo import Data, Modelo, Nome

Tipo = Literal["altera", "revoga_parte", "prorroga", "suspende", "restabelece", "anula"]
TIPOS: dict[Tipo, str] = {
    "altera": "Altera",
    "revoga_parte": "Revoga em parte",
    "prorroga": "Prorroga",
    "suspende": "Suspende",
    "restabelece": "Levanta a suspensão",
    "anula": "Anula",
}
CAMPOS: dict[Tipo, tuple[str, ...]] = {
    "altera": ("desde", "tabelas", "dispositivos"),
    "revoga_parte": ("desde", "anexos", "tabelas", "dispositivos"),
    "prorroga": ("ate",),
    "suspende": ("desde", "ate"),
    "restabelece": ("desde",),
    "anula": (),
}


class Referencia(Modelo):
    slug: str
    titulo: str


class Redacao(Modelo):
    """A nova redação de um dispositivo do ato atingido. Sem texto, o dispositivo fica revogado."""

    caminho: Nome
    texto: str = ""


class Efeito(Modelo):
    """O que um ato faz a outro."""

    nome_no_esquema: ClassVar[str] = "EfeitoSobreAto"

    tipo: Tipo
    alvo: Referencia
    desde: Data | None = Field(None, description="Primeiro dia. Se nulo, o início da vigência do ato que o determina.")
    ate: Data | None = Field(None, description="Último dia da suspensão, ou novo último dia da vigência prorrogada.")
    tabelas: tuple[Nome, ...] = Field((), description="Chaves das tabelas alteradas ou revogadas.")
    anexos: tuple[Annotated[int, Field(ge=1, le=999)], ...] = Field((), description="Números dos anexos revogados.")
    dispositivos: tuple[Redacao, ...] = ()

    @model_validator(mode="after")
    def _coerente(self) -> Self:
        for nome in ("desde", "ate", "tabelas", "anexos", "dispositivos"):
            if getattr(self, nome) and nome not in CAMPOS[self.tipo]:
                raise Recusa(f"Não cabe no efeito “{TIPOS[self.tipo]}”.", nome)
        if self.tipo == "prorroga" and not self.ate:
            raise Recusa("Diga até quando a vigência é prorrogada.", "ate")
        if self.desde and self.ate and self.ate < self.desde:
            raise Recusa("O último dia não pode vir antes do primeiro.", "ate")
        if "tabelas" in CAMPOS[self.tipo] and not (self.tabelas or self.anexos or self.dispositivos):
            raise Recusa("Diga que parte do ato é atingida.", "tabelas")
        if self.tipo == "altera" and self.tabelas and self.desde:
            raise Recusa("Uma tabela alterada vale desde o início da vigência do ato que a altera.", "desde")
        if self.tipo == "revoga_parte" and any(redacao.texto for redacao in self.dispositivos):
            raise Recusa("Um dispositivo revogado não tem nova redação.", "dispositivos")
        return self
