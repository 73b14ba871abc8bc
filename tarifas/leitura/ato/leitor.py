"""Finds the act in a sheet, before the tables are read from the rows that it leaves."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import citar, limpar
from portal.planilhas.leitura import Folha
from tarifas.calculo.dispositivos import ler_dispositivos, separar
from tarifas.leitura.ato import efeitos, errata, fecho, formas
from tarifas.leitura.ato.abertura import ler_abertura
from tarifas.leitura.ato.anexos import Anexo, titulos
from tarifas.leitura.ato.corpo import Corpo
from tarifas.leitura.ato.epigrafe import ler_epigrafe, sigla_em
from tarifas.leitura.ato.limites import limites_de
from tarifas.leitura.ato.linhas import RISCADO, Linha, linhas_de
from tarifas.leitura.ato.margens import de_margem
from tarifas.leitura.ato.modelo import AtoCitado, AtoLido
from tarifas.leitura.ato.notas import ler_nota, processo_em
from tarifas.leitura.ato.paragrafos import Paragrafo, paragrafos_de
from tarifas.leitura.ato.vigencia import ler_vigencia

_SINAL = re.compile(r"(?i)\bart(?:igo)?\b|\bart\d|resol|delibera|portaria|despacho|decret|leia-se")
"""Spares a large table the search for an act."""
ILEGIVEL = "O parágrafo tem um caractere ilegível. Confira-o com o original."
RETIFICACAO = (
    "O arquivo é uma retificação: traz só o “Onde se lê / Leia-se”, e não o ato inteiro. Abra uma republicação do ato "
    "e faça nela as correções."
)


@dataclass
class Texto:
    """An act, and where it lies in its sheet."""

    ato: AtoLido
    paragrafos: list[Paragrafo]
    tomadas: set[Linha] = field(default_factory=set)
    anexos: list[Anexo] = field(default_factory=list)
    problemas: list[Problema] = field(default_factory=list)
    """Those that put the tables in doubt too."""

    @property
    def indices(self) -> set[int]:
        """The rows that the tables' readers do not see: those taken, and any stray line among the first of them."""
        tomadas = {linha.indice for linha in self.tomadas}
        linhas = [linha for paragrafo in self.paragrafos for linha in paragrafo.linhas]
        iniciais = [linha.indice for linha in takewhile(lambda linha: not linha.de_tabela, linhas)]
        artigo = next((x.indice for x in linhas if x in self.tomadas and formas.e_artigo(x.texto)), 0)
        return tomadas.union(indice for indice in iniciais if indice < artigo)

    def tomar(self, paragrafos: Iterable[Paragrafo]) -> None:
        self.tomadas.update(linha for paragrafo in paragrafos for linha in paragrafo.linhas)


def _identificar(ato: AtoLido, epigrafe: AtoCitado) -> None:
    ato.especie, ato.sigla, ato.numero, ato.data = (
        epigrafe.especie,
        epigrafe.sigla,
        epigrafe.numero or None,
        epigrafe.data,
    )


def _e_timbre(texto: str) -> bool:
    """The agency's name, or its government's, above the epígrafe."""
    return bool(re.match(r"(?i)(?:ag[êe]ncia|governo d|estado d|prefeitura|minist[ée]rio|secretaria)\D*$", texto))


def _sem_errata(texto: Texto) -> list[Paragrafo]:
    """The paragraphs of the act itself."""
    ato, paragrafos = texto.ato, texto.paragrafos
    if not errata.tem_errata(paragrafos):
        return paragrafos
    inicio = errata.inicio_do_inteiro_teor(paragrafos)
    for paragrafo in paragrafos[:inicio]:
        if formas.REPUBLICACAO.match(paragrafo.texto):
            ler_nota(ato, paragrafo.texto)
    if inicio:
        ato.republicacao = True
        texto.tomar(paragrafos[:inicio])
        texto.paragrafos = paragrafos[inicio:]
        return texto.paragrafos
    ato.retificacao = True
    if retificado := errata.ato_retificado(paragrafos):
        _identificar(ato, retificado)
    texto.tomar(errata.errados(paragrafos))
    texto.problemas.append(Problema("", RETIFICACAO))
    return []


def ler_artigos(ato: AtoLido, artigos: list[str]) -> None:
    ato.artigos = "\n".join(artigos)
    ato.dispositivos = tuple(separar(ato.artigos)[0])
    try:
        ler_dispositivos(ato.artigos)
    except Recusa as recusa:
        ato.avisos += recusa.problemas
    proprios = efeitos.palavras_do_ato(ato)
    aberturas = {d.caminho: d.texto for d in proprios if d.texto.endswith(":")}
    frases = [(d.caminho, f"{aberturas.get(d.caminho.rpartition(', ')[0], '')} {d.texto}") for d in proprios]
    ler_vigencia(ato, frases)
    efeitos.ler_efeitos(ato, proprios)


def _faltas(ato: AtoLido, epigrafe: Paragrafo | None) -> None:
    campos = {"a espécie": ato.especie, "o número": ato.numero, "a data": ato.data, "os artigos": ato.dispositivos}
    for nome in (nome for nome, valor in campos.items() if not valor):
        ato.avisos.append(Problema(epigrafe.local if epigrafe else "", f"Não foi possível ler {nome} do ato."))


def _ler(texto: Texto, paragrafos: list[Paragrafo], margens: Sequence[str]) -> bool:
    if not (limites := limites_de(paragrafos)):
        return False
    ato, (n, abertura, inicio) = texto.ato, limites
    epigrafe = None if n is None else paragrafos[n]
    if epigrafe and (lida := ler_epigrafe(epigrafe.texto)):
        _identificar(ato, lida)
        ato.republicacao |= "republica" in epigrafe.texto.lower()
        texto.tomar([epigrafe])
    texto.tomar(p for p in paragrafos[:abertura] if not p.de_tabela and (ler_nota(ato, p.texto) or _e_timbre(p.texto)))
    texto.tomar(ler_abertura(ato, paragrafos[abertura:inicio]))
    corpo = Corpo(ato, paragrafos[inicio:])
    texto.tomar(corpo.tomados)
    texto.anexos, ato.anexos = corpo.anexos, titulos(corpo.anexos)
    if outro := corpo.outro_ato:
        aviso = f"O arquivo traz outro ato, {citar(outro.texto)}, cujas tabelas se misturam às deste. Envie um por vez."
        texto.problemas.append(Problema(outro.local, aviso))
    for margem in margens:
        ler_nota(ato, margem)
    ato.sigla = ato.sigla or next(
        filter(None, map(sigla_em, [ato.preambulo, *(p.texto for p in paragrafos[:abertura])])), ""
    )
    ato.signatario = ato.signatario or fecho.assinatura_na_margem(margens)
    ato.processo = ato.processo or processo_em(" ".join(ato.considerandos))
    ler_artigos(ato, corpo.artigos)
    _faltas(ato, epigrafe)
    ato.avisos += [Problema(p.local, ILEGIVEL) for p in paragrafos if "\ufffd" in p.texto and not p.de_tabela]
    ato.avisos += efeitos.anotacoes(paragrafos)
    return True


def ler_texto(folha: Folha, escritas: Sequence[str] = (), margens: Sequence[str] = ()) -> Texto | None:
    """`escritas` are a text's own lines, and `margens` those that were left out of a PDF's pages."""
    if not any(isinstance(c, str) and _SINAL.search(c) for linha in folha.linhas for c in linha[:3]):
        return None
    linhas = linhas_de(folha, escritas)
    fora = de_margem(linhas)
    riscadas = {
        x: replace(x, texto=limpar(RISCADO.sub("", x.texto))) for x in linhas if "~~" in x.texto and not x.de_tabela
    }
    validas = (riscadas.get(linha, linha) for linha in linhas if linha not in fora)
    texto = Texto(AtoLido(), paragrafos_de([linha for linha in validas if linha.texto]))
    paragrafos = _sem_errata(texto)
    if not texto.ato.retificacao and not _ler(texto, paragrafos, [*margens, *(x.texto for x in linhas if x in fora)]):
        return None
    texto.tomadas |= fora | {linha for linha in riscadas.values() if not linha.texto}
    texto.ato.avisos += [
        Problema(linha.local, f"O texto riscado não foi lido: {citar(' '.join(RISCADO.findall(linha.texto)))}.")
        for linha in riscadas
    ]
    return texto
