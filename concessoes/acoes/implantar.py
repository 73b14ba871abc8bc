"""Set up a concession whole: its agency, its concessionaire, its reajuste rule and its contract's figures."""

from collections.abc import Mapping
from decimal import Decimal

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction

from concessoes.acoes.importar_indice import indice_ou_novo
from concessoes.acoes.parametrizar import gravar_parametro
from concessoes.models import Concessao, Parametro, RegraDeReajuste
from portal.calculo.erros import Problema, Recusa
from portal.models.base import ComHistorico, travar
from portal.models.papeis import exigir

MOTIVO = "Cadastro guiado da concessão"


def _validar(registro: ComHistorico, prefixo: str) -> None:
    try:
        registro.full_clean()
    except ValidationError as erro:
        raise Recusa(
            Problema("" if campo == "__all__" else f"{prefixo}-{campo}", " ".join(mensagens))
            for campo, mensagens in erro.message_dict.items()
        ) from None


@transaction.atomic
def implantar(
    ator: User, concessao: Concessao, regra: RegraDeReajuste, indice: str, parametros: Mapping[str, Decimal]
) -> Concessao:
    """Takes unsaved records, and saves all or none. A refusal's place is `<record>-<field>`."""
    exigir(ator, "concessoes.add_concessao", "cadastrar concessões")
    travar("concessoes")
    for nome in ("agencia", "concessionaria"):
        if not (parte := getattr(concessao, nome)).pk:
            _validar(parte, nome)
            parte.gravar(ator, MOTIVO)
            setattr(concessao, nome, parte)
    _validar(concessao, "concessao")
    concessao.gravar(ator, MOTIVO)
    regra.concessao, regra.indice = concessao, indice_ou_novo(ator, indice) if indice else None
    _validar(regra, "regra")
    regra.gravar(ator, MOTIVO)
    for nome, valor in parametros.items():
        parametro = Parametro(concessao=concessao, nome=nome, valor=valor, vigente_desde=concessao.inicio)
        _validar(parametro, nome)
        gravar_parametro(ator, parametro, MOTIVO)
    return concessao
