"""The act's own fields and provisions."""

import re
from collections.abc import Iterator

from portal.calculo.datas import formatar_data
from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar
from tarifas.calculo.dispositivos import TITULO, Dispositivo
from tarifas.calculo.dispositivos.anexos import numero_do_anexo
from tarifas.documentos.word import estilos
from tarifas.documentos.word.ocultos import Ocultos, resumo
from tarifas.leitura.ato.epigrafe import ler_epigrafe
from tarifas.leitura.ato.leitor import RETIFICACAO as RETIFICACAO
from tarifas.leitura.ato.leitor import ler_artigos
from tarifas.leitura.ato.modelo import AtoLido
from tarifas.leitura.word.partes import Anexo, Partes, abre_anexo

_MOTIVO = re.compile(r"Motivo: (.*)\. A correção produz efeitos")
_PROCESSO = re.compile(r"^\(Processo (.*)\)$")


def _numero(anexo: Anexo) -> int | None:
    return numero_do_anexo(Dispositivo(nivel=TITULO, marca=anexo.marca.upper(), caminho="", texto=""))


def _titulos(partes: Partes, ocultos: Ocultos) -> tuple[str, ...]:
    """Less the last ones that were only among the provisions, and still have no table."""
    anexos, minimo = list(partes.anexos), max([ocultos.titulados, *(tabela.anexo for tabela in partes.tabelas)])
    while len(anexos) > minimo and _numero(anexos[-1]) in ocultos.anexos:
        anexos.pop()
    return tuple(anexo.titulo for anexo in anexos)


def _linhas(partes: Partes, ocultos: Ocultos) -> Iterator[str]:
    """An annex's provisions follow its heading."""
    yield from partes.artigos
    for posicao, anexo in enumerate(partes.anexos, 1):
        n = _numero(anexo) or posicao
        if (anexo.linhas or n in ocultos.anexos) and not (anexo.linhas and abre_anexo(anexo.linhas[0])):
            yield (anexo.marca or f"Anexo {n}").upper()
            yield from [anexo.titulo] * ocultos.anexos.get(n, False)
        yield from anexo.linhas


def _identificar(ato: AtoLido, epigrafe: str) -> None:
    if lida := ler_epigrafe(epigrafe):
        ato.especie, ato.sigla, ato.numero, ato.data = lida.especie, lida.sigla, lida.numero or None, lida.data
    if not (ato.numero and ato.data):
        ato.avisos.append(Problema("", f"Não foi possível ler o número e a data do ato em {citar(epigrafe)}."))


def _vigencia(ato: AtoLido, ocultos: Ocultos) -> None:
    """The recorded day stands while the articles are untouched. Once edited, it only fills in for their silence."""
    if not (gravada := ocultos.vigencia_inicio):
        return
    dita, intactos = ato.vigencia_inicio, resumo(ato.dispositivos) == ocultos.texto
    ato.vigencia_inicio = dita if dita and not intactos else gravada
    ato.avisos = [aviso for aviso in ato.avisos if "as tarifas se aplicam" not in aviso.mensagem]
    if dita != gravada and (dita or not intactos):
        aviso = (
            f"O portal registrava {formatar_data(gravada)} como início das tarifas, e os artigos "
            f"{f'dão {formatar_data(dita)}' if dita else 'não dão o dia'}. "
            f"Ficou {formatar_data(ato.vigencia_inicio)}. Confirme."
        )
        ato.avisos.append(Problema("", aviso))


def ler_ato(partes: Partes, ocultos: Ocultos) -> AtoLido:
    aviso, motivo = partes.campos[estilos.CORRIDO], _MOTIVO.search(partes.campo(estilos.CORRIDO))
    ato = AtoLido(
        ementa=partes.campo(estilos.EMENTA),
        processo=_PROCESSO.sub(r"\1", partes.campo(estilos.PROCESSO)),
        preambulo=partes.campo(estilos.PREAMBULO),
        considerandos=tuple(partes.campos[estilos.CONSIDERANDO]),
        anexos=_titulos(partes, ocultos),
        signatario=partes.campo(estilos.SIGNATARIO),
        republicacao=bool(aviso),
        motivo_republicacao=motivo[1] if motivo else "",
        retificacao=dobrar(partes.campo(estilos.TITULO_DO_AVISO)) == "retificacao" and not partes.artigos,
        avisos=list(partes.avisos),
    )
    _identificar(ato, partes.campo(estilos.EPIGRAFE) or "".join(aviso[:1]))
    if not ato.retificacao:
        ler_artigos(ato, list(_linhas(partes, ocultos)))
        _vigencia(ato, ocultos)
    ato.avisos += [Problema("", f"O arquivo avisa: {texto}") for texto in dict.fromkeys(partes.campos[estilos.AVISO])]
    return ato
