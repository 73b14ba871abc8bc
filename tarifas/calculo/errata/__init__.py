"""“Onde se lê / Leia-se”: everything that differs between two acts.

texto, tabelas              the differences, in provisions and in cells
resumo, quadros, confronto  as a summary, as rows of marked words, and as tables side by side
exposicao                   all three, as documents and pages show them
"""

from collections.abc import Callable

from portal.calculo.arredondamento import MODOS
from portal.calculo.datas import formatar_data
from portal.calculo.modelo import Modelo
from tarifas.calculo.ato import NATUREZAS, Ato
from tarifas.calculo.cadeia import codigo_de
from tarifas.calculo.efeitos.dizer import em_palavras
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


def _rotulo(campo: str, ato: Ato, seu: Ato) -> str:
    return f"{campo} – {seu.concessao.nome}" if ato.partes else campo


def _de_cada(ato: Ato, campo: str, valor: Callable[[Ato], str]) -> dict[str, str]:
    return {_rotulo(campo, ato, seu): valor(seu) for seu in ato.por_concessao()}


def _campos(ato: Ato) -> dict[str, str]:
    return {
        "Ementa": ato.ementa,
        "Processo": ato.processo,
        **_de_cada(ato, "Natureza", lambda seu: NATUREZAS[seu.natureza]),
        "Preâmbulo": ato.preambulo,
        "Considerandos": "\n".join(ato.considerandos),
        "Início da vigência": formatar_data(ato.vigencia_inicio),
        "Fim da vigência": formatar_data(ato.vigencia_fim) if ato.vigencia_fim else "",
        "Efeitos sobre outros atos": "\n".join(em_palavras(ato.efeitos, ato.vigencia_inicio, com_redacao=True)),
        "Atos revogados": "\n".join(revogado.titulo for revogado in ato.revoga),
        "Anexos": "\n".join(titulo for titulo, _ in ato.por_anexo()),
        "Documentos anexos": "\n".join(f"{d.titulo} (arquivo {codigo_de(d.sha256)})" for d in ato.documentos),
        "Signatário": ato.signatario,
        **_de_cada(ato, "Concessionária", lambda seu: seu.concessao.concessionaria),
        **_de_cada(ato, "Arredondamento", lambda seu: MODOS[seu.concessao.arredondamento]),
    }


def _efeitos(antes: Ato, depois: Ato) -> tuple[CampoAlterado, ...]:
    """Effects that only follow a new start of vigência are no change of their own."""
    if antes.efeitos_desde == depois.efeitos_desde:
        return ()
    return campos_alterados(*({"Efeitos desde": formatar_data(ato.vale_desde)} for ato in (antes, depois)))


def _memoria(antes: Ato, depois: Ato, campo: str) -> tuple[CampoAlterado, ...]:
    velha, nova = (ato.calculo.memoria if ato.calculo else None for ato in (antes, depois))
    if velha == nova:
        return ()
    titulo = nova.titulo + (" (refeita)" if velha else "") if nova else ""
    return (CampoAlterado(campo=campo, antes=velha.titulo if velha else "", depois=titulo),)


def _memorias(antes: Ato, depois: Ato) -> tuple[CampoAlterado, ...]:
    pares = (
        [(antes.de(seu.concessao.slug), seu) for seu in depois.por_concessao()] if depois.partes else [(antes, depois)]
    )
    return tuple(c for velho, novo in pares for c in _memoria(velho, novo, _rotulo("Memória de cálculo", depois, novo)))


def comparar(antes: Ato, depois: Ato) -> Errata:
    return Errata(
        campos=campos_alterados(_campos(antes), _campos(depois)) + _efeitos(antes, depois) + _memorias(antes, depois),
        dispositivos=comparar_dispositivos(antes.dispositivos, depois.dispositivos),
        tabelas=comparar_tabelas(antes.tabelas_impressas, depois.tabelas_impressas),
    )
