"""The act in the portal's own JSON, which its PDFs also carry."""

from datetime import date
from typing import Any

from pydantic import ConfigDict

from portal.calculo.modelo import Modelo
from tarifas.calculo.ato import Emissor, Gazeta, Referencia
from tarifas.calculo.dispositivos import Dispositivo, escrever
from tarifas.leitura.ato.epigrafe import ler_epigrafe
from tarifas.leitura.ato.modelo import AtoLido


class _Exportado(Modelo):
    model_config = ConfigDict(extra="ignore")

    especie: str = ""
    numero: int | None = None
    data: date | None = None
    versao: int = 1
    agencia: Emissor | None = None
    ementa: str = ""
    processo: str = ""
    preambulo: str = ""
    considerandos: tuple[str, ...] = ()
    dispositivos: tuple[Dispositivo, ...]
    anexos: tuple[str, ...]
    signatario: str = ""
    vigencia_inicio: date | None = None
    vigencia_fim: date | None = None
    revoga: tuple[Referencia, ...] = ()
    motivo_republicacao: str = ""
    publicacao: Gazeta | None = None


def do_json(dados: Any) -> AtoLido | None:
    """None for tables alone."""
    if not isinstance(dados, dict) or not all(isinstance(dados.get(nome), list) for nome in ("dispositivos", "anexos")):
        return None
    ato = _Exportado.ler(dados)
    iguais = {nome: valor for nome, valor in ato if nome not in ("versao", "agencia", "revoga", "publicacao")}
    return AtoLido(
        **iguais,
        sigla=ato.agencia.sigla if ato.agencia else "",
        artigos=escrever(ato.dispositivos),
        revoga=tuple(filter(None, (ler_epigrafe(referencia.titulo) for referencia in ato.revoga))),
        diario=ato.publicacao.diario if ato.publicacao else "",
        data_do_diario=ato.publicacao.data if ato.publicacao else None,
        republicacao=ato.versao > 1,
    )
