"""What the example concessions share: their figures, and the accounts that take each act through the workflow."""

import csv
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeVar

from django.conf import settings
from django.contrib.auth.models import User

from concessoes.models import Agencia, Concessao, Concessionaria, Parametro, RegraDeReajuste
from concessoes.models.indice import indice_chamado
from portal.calculo.erros import Recusa
from portal.models.base import ComHistorico
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.propor import propor
from tarifas.acoes.publicar import publicar
from tarifas.acoes.submeter import submeter
from tarifas.calculo.proposta import Proposta
from tarifas.models import Publicacao, Versao
from tarifas.models.ciclo import ponto_de_partida, ultimo_ciclo

R = TypeVar("R", bound=ComHistorico)
MOTIVO = "Carga dos exemplos"


def exigir_uso_local() -> None:
    if settings.PORTAL_PRODUCAO or settings.PORTAL_EXIGIR_TOTP:
        raise Recusa("Os exemplos não entram em produção, nem com PORTAL_EXIGIR_TOTP: seus atos ficariam para sempre.")


def figuras(nome: str) -> list[dict[str, str]]:
    """A file of `dados/`, whose README names each one's source."""
    with (Path(__file__).parent / "dados" / nome).open(encoding="utf-8", newline="") as arquivo:
        return list(csv.DictReader(arquivo, delimiter=";"))


def como_no_acervo(vigencia: date, data: date, aviso: str) -> dict[str, Any]:
    """The fields of an illustrative act that came out in the gazette on the day after `data`."""
    return {
        "data": data,
        "acervo_data": data + timedelta(1),
        "vigencia_inicio": vigencia,
        "ilustrativo": aviso,
        "acervo_diario": "Diário ilustrativo",
        "signatario": "Diretor-Presidente",
    }


@dataclass(frozen=True)
class Equipe:
    analista: User
    revisor: User
    arquivista: User

    @classmethod
    def de_exemplo(cls) -> "Equipe":
        return cls(*(User.objects.get(username=nome) for nome in ("analista", "revisor", "arquivista")))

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

    def concessao_ilustrativa(
        self, slug: str, nome: str, setor: str, empresa: str, inicio: date, **campos: Any
    ) -> Concessao:
        """Under an invented agency, so that no real one is credited with an act that it never issued."""
        return self.cadastrar(
            Concessao,
            {"slug": slug},
            nome=nome,
            setor=setor,
            agencia=self.cadastrar(Agencia, {"sigla": "AGEX"}, nome="Agência de Exemplo (ilustrativa)", uf="SP"),
            concessionaria=self.cadastrar(Concessionaria, {"nome": empresa}, nome_curto=empresa.split(" (")[0]),
            contrato="Contrato ilustrativo",
            inicio=inicio,
            data_base=inicio,
            ilustrativa=True,
            **campos,
        )

    def parametro(
        self, concessao: Concessao, nome: str, valor: str, desde: date | None = None, qualificador: str = ""
    ) -> None:
        busca = {
            "concessao": concessao,
            "nome": nome,
            "qualificador": qualificador,
            "vigente_desde": desde or concessao.inicio,
        }
        self.cadastrar(Parametro, busca, valor=Decimal(valor), fonte="Exemplo ilustrativo")

    def publicar_calculo(self, concessao: Concessao, nome: str, dados: dict[str, Any], **texto: Any) -> None:
        """Calculate from what the portal knows and `dados`, and publish the result."""
        metodo, dia = METODOS[nome], texto["vigencia_inicio"]
        entrada = metodo.entrada.ler(ponto_de_partida(concessao, metodo, dia, ultimo_ciclo(concessao, dia)) | dados)
        proposta = metodo.funcao(entrada)
        assert isinstance(proposta, Proposta)
        self.levar_ao_diario(propor(self.arquivista, concessao, nome, entrada, proposta, **texto))

    def fixar_tarifas(self, concessao: Concessao, nome: str, dados: dict[str, Any], ementa: str, aviso: str) -> None:
        texto = como_no_acervo(concessao.inicio, concessao.inicio - timedelta(10), aviso)
        self.publicar_calculo(concessao, nome, dados, natureza="fixacao", ementa=ementa, **texto)

    def regra(self, concessao: Concessao, indice: str = "", **campos: Any) -> None:
        self.cadastrar(RegraDeReajuste, {"concessao": concessao}, indice=indice_chamado(indice), **campos)
