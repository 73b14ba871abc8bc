"""A draft's whole text: the last act's or the agency's, completed with what the calculation must state."""

import re
from collections.abc import Callable, Sequence

from portal.calculo.datas import formatar_data, por_extenso
from portal.calculo.texto import paragrafos
from tarifas.calculo.ato import Ato
from tarifas.calculo.minuta import redigir_revogacao
from tarifas.calculo.redacao import Minuta, Redacao
from tarifas.calculo.redacao.anterior import Anterior
from tarifas.calculo.redacao.blocos import Bloco, blocos, corpos, e_anexo, montar
from tarifas.calculo.redacao.fatos import Fatos
from tarifas.calculo.redacao.mescla import trocas_entre
from tarifas.calculo.redacao.padrao import preencher
from tarifas.calculo.redacao.passageiros import e_fecho, revoga
from tarifas.calculo.redacao.reescrita import Reescrita
from tarifas.calculo.redacao.trechos import certo, sem_marcas
from tarifas.calculo.roteiro.artigos import cifras


def _que_faltam(fatos: Fatos, ditos: Sequence[str]) -> list[str]:
    """The calculation's articles, less those whose figures the text already states."""
    proprios, setor, ditas = corpos(fatos.proprios), fatos.do_setor, set(cifras("\n".join(ditos)))
    if setor:
        proprios = [artigo for artigo in proprios if not setor.trata(artigo)]
    figuras = {artigo: {cifra for cifra in cifras(artigo) if "," in cifra} for artigo in proprios}
    faltam = [a for a in proprios if (not figuras[a] <= ditas if figuras[a] else a not in ditos)]
    pedido = setor and (setor.sempre or any(map(setor.trata, fatos.proprios)))
    return faltam + ([setor.artigo] if setor and pedido and not any(map(setor.trata, ditos)) else [])


def _completar(partes: Sequence[Bloco], fatos: Fatos, fecho: str, ler: Callable[[str], str]) -> list[Bloco]:
    """With the calculation's articles first, and the revocation and the vigência last. `ler` gives the final words."""
    anexos, texto = [parte for parte in partes if e_anexo(parte)], [parte for parte in partes if not e_anexo(parte)]
    ditos = [ler(parte.corpo) for parte in texto]
    inicio = next((i for i, parte in enumerate(texto) if parte.artigo), 0)
    datado = any(dia in dito for dito in ditos for dia in (por_extenso(fatos.vigencia), formatar_data(fatos.vigencia)))
    if not (datado and any(map(e_fecho, texto))):
        texto = [*(parte for parte in texto if not e_fecho(parte)), Bloco(certo(fecho))]
    fim = next((i for i, parte in enumerate(texto) if e_fecho(parte)), len(texto) - 1)
    if not all(any(revoga(dito) and titulo in dito for dito in ditos) for titulo in fatos.revogados):
        texto.insert(fim, Bloco(certo(redigir_revogacao(fatos.revogados))))
    texto[inicio:inicio] = [Bloco(certo(artigo)) for artigo in _que_faltam(fatos, ditos)]
    return texto + anexos


def _do_padrao(redacao: Redacao, fatos: Fatos) -> Redacao:
    textos = preencher(redacao.padrao, fatos)
    partes = blocos(textos[f"artigos_{fatos.tipo}"])
    numeros = [parte.marca for parte in partes]
    completas = _completar([parte for parte in partes if not e_fecho(parte)], fatos, textos["fecho"], str)
    minuta = Minuta(
        ementa=textos[f"ementa_{fatos.tipo}"],
        preambulo=textos["preambulo"],
        considerandos=tuple(paragrafos(textos["considerandos"])),
        artigos=sem_marcas(montar(_sem_mudar_remissoes(completas, numeros))),
        anexos=redacao.anexos,
        signatario=textos["signatario"],
    )
    return redacao.com(minuta=minuta, herdados=(), omitidos=())


def _sem_mudar_remissoes(partes: list[Bloco], marcas: Sequence[str]) -> list[Bloco]:
    """Where the agency's articles cite an article, they keep their numbers, and the calculation's follow them."""
    suas = [parte for parte in partes if parte.marca in marcas and parte.marca]
    if not any(re.search(r"\bart(?:igo)?s?\.? ?\d", parte.corpo, re.IGNORECASE) for parte in suas):
        return partes
    return sorted(partes, key=lambda parte: e_anexo(parte) or (parte.artigo and parte not in suas))


def _numeros(partes: Sequence[Bloco], ato: Ato, proprios: Sequence[str]) -> dict[int, int]:
    """By each old number, the new. The calculation's first article succeeds the one that the last calculation wrote."""
    artigos, primeiro = [parte for parte in partes if parte.artigo], corpos(proprios)[:1]
    numeros = {int(de[1]): n for n, parte in enumerate(artigos, 1) if (de := re.search(r" (\d+)[º.]$", parte.marca))}
    gerado = primeiro and primeiro[0].startswith(ato.dispositivos[0].texto) and not artigos[0].marca
    return ({1: 1} if gerado else {}) | numeros


def _do_anterior(redacao: Redacao, fatos: Fatos, ato: Ato, proprios: Sequence[str]) -> Redacao:
    textos, anterior = preencher(redacao.padrao, fatos), Anterior(ato, proprios, fatos)
    trocas = trocas_entre(corpos(proprios), corpos(fatos.proprios))
    publicar = blocos(preencher({}, fatos)[f"artigos_{fatos.tipo}"])
    considerandos, partes = anterior.considerandos(), anterior.artigos(publicar)
    if not any(re.search(r"\banexos?\b", parte.corpo, re.IGNORECASE) for parte in partes):
        partes.insert(0, Bloco(certo(publicar[0].corpo)))
    partes = _completar(partes, fatos, textos["fecho"], Reescrita(ato, fatos, trocas))
    reescrever, ementa = Reescrita(ato, fatos, trocas), anterior.ementa()
    minuta = Minuta(
        ementa=reescrever(ementa) if ementa else textos[f"ementa_{fatos.tipo}"],
        preambulo=reescrever(ato.preambulo) or textos["preambulo"],
        considerandos=tuple(map(reescrever, considerandos)),
        anexos=tuple(map(reescrever, redacao.anexos)),
        signatario=ato.signatario or textos["signatario"],
    )
    reescrever.numeros = _numeros(partes, ato, proprios)
    artigos = [parte._replace(corpo=reescrever(parte.corpo)) for parte in partes if not e_anexo(parte)]
    reescrever.no_anexo = True
    anexos = [parte._replace(corpo=reescrever(parte.corpo)) for parte in partes if e_anexo(parte)]
    for corpo in anterior.renumerados:
        reescrever.duvidar(re.sub(r"\n§ \d+", "\n", corpo), "remissao")
    return redacao.com(
        minuta=minuta.com(artigos=montar(artigos + anexos)),
        herdados=tuple(dict.fromkeys(reescrever.herdados)),
        omitidos=tuple(anterior.omitidos),
    )


def compor(redacao: Redacao, fatos: Fatos, ato: Ato | None = None) -> Redacao:
    """`ato` is the one that `redacao.origem` names."""
    if ato and redacao.origem:
        return _do_anterior(redacao, fatos, ato, redacao.origem.proprios)
    return _do_padrao(redacao, fatos)
