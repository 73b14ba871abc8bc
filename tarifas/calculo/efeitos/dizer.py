"""An effect in words: for a page, an ementa and an article."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date

from portal.calculo.datas import formatar_data, por_extenso
from portal.calculo.texto import enumerar
from tarifas.calculo.ato import ESPECIES, artigo_de
from tarifas.calculo.consolidacao.redacoes import escrever_redacoes
from tarifas.calculo.dispositivos import numerar_artigos
from tarifas.calculo.efeitos.efeito import TIPOS, Efeito


def com_artigo(titulo: str) -> str:
    return f"{artigo_de(titulo)} {titulo}"


def _dispositivo(caminho: str) -> str:
    return f"o {caminho.replace('Art.', 'art.')}"


def partes(efeito: Efeito, nomes: Mapping[str, str] | None = None) -> list[str]:
    """What it reaches, each with its article. `nomes` gives the tables' names by key."""
    return [
        *(f"o Anexo {numero}" for numero in efeito.anexos),
        *(f"a tabela “{(nomes or {}).get(chave, chave)}”" for chave in efeito.tabelas),
        *(_dispositivo(redacao.caminho) for redacao in efeito.dispositivos),
    ]


def _prazo(desde: date | None, ate: date | None, escrever: Callable[[date], str]) -> str:
    if desde and ate:
        return f"de {escrever(desde)} a {escrever(ate)}, inclusive"
    return f"a partir de {escrever(desde)}" if desde else f"até {escrever(ate)}, inclusive" if ate else ""


def detalhe(efeito: Efeito, vigencia: date, nomes: Mapping[str, str] | None = None) -> str:
    """What and when, to follow the verb and the target."""
    if efeito.tipo == "anula":
        return "desde a origem"
    desde = None if efeito.tipo == "prorroga" else efeito.desde or vigencia
    aberto = "até que a suspensão seja levantada" if efeito.tipo == "suspende" and not efeito.ate else ""
    return ", ".join(filter(None, (enumerar(partes(efeito, nomes)), _prazo(desde, efeito.ate, formatar_data), aberto)))


def _verbo(efeito: Efeito) -> str:
    de = {"restabelece": "d", "prorroga": "a vigência d"}.get(efeito.tipo, "")
    return f"{TIPOS[efeito.tipo]} {de}{com_artigo(efeito.alvo.titulo)}"


def em_palavras(efeitos: Iterable[Efeito], vigencia: date, *, com_redacao: bool = False) -> list[str]:
    """A sentence for each effect of an act that starts on `vigencia`."""
    frases = []
    for efeito in efeitos:
        frases.append(f"{_verbo(efeito)}: {detalhe(efeito, vigencia)}.")
        frases += [f"{r.caminho}: “{r.texto}”" for r in efeito.dispositivos if com_redacao and r.texto]
    return frases


def redigir_ementa(efeitos: Sequence[Efeito]) -> str:
    return " ".join(f"{_verbo(efeito)}." for efeito in efeitos)


def _ficam_revogados(atingidas: Sequence[str], do_alvo: str, quando: str) -> str:
    genero, plural = "a" if all(p.startswith("a ") for p in atingidas) else "o", len(atingidas) > 1
    return f"{'Ficam' if plural else 'Fica'} revogad{genero}{'s' * plural}{quando} {enumerar(atingidas)} {do_alvo}."


def artigos_do_efeito(efeito: Efeito, nomes: Mapping[str, str]) -> list[str]:
    alvo, genero = com_artigo(efeito.alvo.titulo), artigo_de(efeito.alvo.titulo)
    quando = f", {prazo}," if (prazo := _prazo(efeito.desde, efeito.ate, por_extenso)) else ""
    if efeito.tipo == "revoga_parte":
        return [_ficam_revogados(partes(efeito, nomes), f"d{alvo}", quando)]
    if efeito.tipo == "altera":
        tabelas = enumerar(partes(efeito.model_copy(update={"dispositivos": ()}), nomes))
        verbo = "passam" if len(efeito.tabelas) > 1 else "passa"
        das_tabelas = [f"A{tabelas[1:]} d{alvo}, {verbo} a vigorar na forma do Anexo 1."] if tabelas else []
        abertura = f"{alvo[0].upper()}{alvo[1:]}, passa a vigorar{quando} com as seguintes alterações:"
        do_texto = [f"{abertura}\n“{escrever_redacoes(efeito.dispositivos)}” (NR)"] if efeito.dispositivos else []
        return do_texto + das_tabelas
    frases = {
        "prorroga": f"Fica prorrogada{quando} a vigência d{alvo}.",
        "suspende": f"Fica suspens{genero}{quando} {alvo}.",
        "restabelece": f"Fica levantada{quando} a suspensão d{alvo}.",
        "anula": f"Fica anulad{genero} {alvo}.",
    }
    return [frases[efeito.tipo]]


def redigir_artigos(especie: str, proprios: Sequence[str], vigencia: date) -> str:
    este = "Este" if artigo_de(ESPECIES[especie]) == "o" else "Esta"
    return numerar_artigos([*proprios, f"{este} {ESPECIES[especie]} entra em vigor em {por_extenso(vigencia)}."])
