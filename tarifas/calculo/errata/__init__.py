"""“Onde se lê / Leia-se”: everything that differs between two acts."""

from portal.calculo.arredondamento import MODOS
from portal.calculo.datas import formatar_data
from portal.calculo.modelo import Modelo
from tarifas.calculo.ato import NATUREZAS, Ato
from tarifas.calculo.cadeia import codigo_de
from tarifas.calculo.errata.tabelas import CampoAlterado, ErrataDasTabelas, campos_alterados, comparar_tabelas
from tarifas.calculo.errata.texto import DispositivoAlterado, comparar_dispositivos


class Errata(Modelo):
    campos: tuple[CampoAlterado, ...]
    dispositivos: tuple[DispositivoAlterado, ...]
    tabelas: ErrataDasTabelas

    @property
    def vazia(self) -> bool:
        tabelas = self.tabelas
        return not (self.campos or self.dispositivos or tabelas.alteradas or tabelas.incluidas or tabelas.excluidas)


def _campos(ato: Ato) -> dict[str, str]:
    return {
        "Ementa": ato.ementa,
        "Processo": ato.processo,
        "Natureza": NATUREZAS[ato.natureza],
        "Preâmbulo": ato.preambulo,
        "Considerandos": "\n".join(ato.considerandos),
        "Início da vigência": formatar_data(ato.vigencia_inicio),
        "Atos revogados": "\n".join(revogado.titulo for revogado in ato.revoga),
        "Anexos": "\n".join(titulo for titulo, _ in ato.por_anexo()),
        "Documentos anexos": "\n".join(f"{d.titulo} (arquivo {codigo_de(d.sha256)})" for d in ato.documentos),
        "Signatário": ato.signatario,
        "Concessionária": ato.concessao.concessionaria,
        "Arredondamento": MODOS[ato.concessao.arredondamento],
    }


def _efeitos(antes: Ato, depois: Ato) -> tuple[CampoAlterado, ...]:
    """Effects that only follow a new start of vigência are no change of their own."""
    if antes.efeitos_desde == depois.efeitos_desde:
        return ()
    return campos_alterados(*({"Efeitos desde": formatar_data(ato.vale_desde)} for ato in (antes, depois)))


def _memoria(antes: Ato, depois: Ato) -> tuple[CampoAlterado, ...]:
    velha, nova = (ato.calculo.memoria if ato.calculo else None for ato in (antes, depois))
    if velha == nova:
        return ()
    titulo = nova.titulo + (" (refeita)" if velha else "") if nova else ""
    return (CampoAlterado(campo="Memória de cálculo", antes=velha.titulo if velha else "", depois=titulo),)


def comparar(antes: Ato, depois: Ato) -> Errata:
    return Errata(
        campos=campos_alterados(_campos(antes), _campos(depois)) + _efeitos(antes, depois) + _memoria(antes, depois),
        dispositivos=comparar_dispositivos(antes.dispositivos, depois.dispositivos),
        tabelas=comparar_tabelas(antes.tabelas, depois.tabelas),
    )
