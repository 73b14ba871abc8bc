"""What the example concessions share: their figures, and the accounts that take each act through the workflow."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from django.contrib.auth.models import User

from portal.models.base import ComHistorico
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.publicar import publicar
from tarifas.acoes.submeter import submeter
from tarifas.models import Publicacao, Versao

R = TypeVar("R", bound=ComHistorico)
MOTIVO = "Carga dos exemplos"


def figuras(nome: str) -> list[dict[str, str]]:
    """A file of `dados/`, whose README names each one's source."""
    with (Path(__file__).parent / "dados" / nome).open(encoding="utf-8", newline="") as arquivo:
        return list(csv.DictReader(arquivo, delimiter=";"))


@dataclass(frozen=True)
class Equipe:
    analista: User
    revisor: User
    arquivista: User

    def cadastrar(self, modelo: type[R], busca: dict[str, Any], **campos: Any) -> R:
        if existente := modelo._default_manager.filter(**busca).first():
            return existente
        registro = modelo(**busca, **campos)
        registro.full_clean()
        registro.gravar(self.analista, MOTIVO)
        return registro

    def levar_ao_diario(self, versao: Versao) -> Publicacao:
        submeter(self.arquivista, versao)
        aprovar(self.revisor, versao)
        return publicar(self.arquivista, versao)
