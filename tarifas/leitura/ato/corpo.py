"""From the first article to the end: which paragraphs are provisions, and which are left to the tables."""

from tarifas.calculo.dispositivos.marcas import INCISO, PARAGRAFO, ler_marca
from tarifas.leitura.ato import fecho, formas
from tarifas.leitura.ato.anexos import Anexo, ler_anexo, tem_subtitulo
from tarifas.leitura.ato.datas import primeira_data
from tarifas.leitura.ato.epigrafe import ler_epigrafe
from tarifas.leitura.ato.modelo import AtoLido
from tarifas.leitura.ato.notas import ler_nota
from tarifas.leitura.ato.paragrafos import Paragrafo

ADIANTE = 30
"""How many paragraphs ahead the next provision is looked for."""


def e_artigo(paragrafo: Paragrafo) -> bool:
    return not paragrafo.de_tabela and formas.e_artigo(paragrafo.texto)


def _numero(texto: str) -> int:
    """Of an article; 0 for anything else."""
    return marca.ordem[0] if formas.e_artigo(texto) and (marca := ler_marca(texto)) else 0


class Corpo:
    def __init__(self, ato: AtoLido, paragrafos: list[Paragrafo]) -> None:
        self.ato, self.paragrafos = ato, paragrafos
        self.artigos: list[str] = []
        self.anexos: list[Anexo] = []
        self.tomados: list[Paragrafo] = []
        self.outro_ato: Paragrafo | None = None
        self.aberto, self.no_fecho = False, not any(map(e_artigo, paragrafos))
        """Whether the paragraph before was a provision, or part of the closing."""
        self.com_artigos = self.ultimo = 0
        """The annex that has the last article, or 0; and that article's number."""
        n = 0
        while n < len(paragrafos) and not self.outro_ato:
            n += self._ler(paragrafos[n : n + ADIANTE])

    @property
    def _anexo(self) -> int:
        return self.anexos[-1].numero if self.anexos else 0

    @property
    def _citando(self) -> bool:
        """Whether a quotation opened in the last article is still open."""
        inicio = next((n for n in range(len(self.artigos))[::-1] if self.artigos[n][0] in '“"'), len(self.artigos))
        citado = " ".join(self.artigos[inicio:][:ADIANTE])
        return len(self.artigos) - inicio < ADIANTE and (
            citado.count("“") > citado.count("”") if citado[:1] == "“" else citado.count('"') % 2 == 1
        )

    def _e_dispositivo(self, adiante: list[Paragrafo]) -> bool:
        texto = adiante[0].texto
        if formas.e_artigo(texto):
            return self.aberto or not formas.REMISSAO.match(texto) or texto.count(" ") < 2
        if formas.e_divisao(texto):
            return self.aberto or any(map(e_artigo, adiante[1:6]))
        if self.aberto:
            return formas.e_dispositivo(texto) or self._sem_marca(adiante)
        if self.artigos and (self._citando or (self.artigos[-1].endswith(":") and formas.CITADO.match(texto))):
            return formas.e_dispositivo(texto)
        retomado = self.artigos and self.com_artigos == self._anexo and not self.ato.signatario
        return bool(retomado and formas.nivel(texto) in (PARAGRAFO, INCISO) and "em vigor" not in self.artigos[-1])

    def _sem_marca(self, adiante: list[Paragrafo]) -> bool:
        """Text with no mark belongs to the provision above, unless it is the title or a note of a table below."""
        texto, anterior = adiante[0].texto, self.artigos[-1]
        if texto[0].islower() or (formas.e_divisao(anterior) and not formas.FECHADA.search(texto)):
            return True
        marco = next(
            (p for p in adiante[1:] if p.de_tabela or formas.e_dispositivo(p.texto) or formas.e_anexo(p.texto)), None
        )
        if marco and marco.de_tabela:
            return texto.endswith(":") and not anterior.endswith(":")
        if self._citando or anterior.endswith(":"):
            return True
        return bool(marco and not formas.e_anexo(marco.texto)) and not texto.isupper()

    def _dispositivo(self, texto: str) -> None:
        numero = _numero(texto)
        do_ato = not self.com_artigos and self.ultimo and numero == self.ultimo + 1  # an annex printed among articles
        if self._anexo != self.com_artigos and not self.aberto and not do_ato:
            self.artigos.append(self.anexos[-1].rotulo)
            self.com_artigos = self._anexo
        if self.aberto and texto[0].islower() and not formas.e_dispositivo(texto) and self.artigos[-1][-1] == ";":
            self.artigos[-1] += f" {texto}"
        else:
            self.artigos.append(texto)
        self.ultimo = numero or self.ultimo

    def _fecho(self, adiante: list[Paragrafo]) -> int:
        """How many paragraphs the closing takes here."""
        texto = adiante[0].texto
        prosa = [p.texto for p in adiante[:2] if not p.de_tabela]
        ha_mais = any(map(e_artigo, adiante[1:3])) and not any(formas.e_anexo(p.texto) for p in adiante[1:3])
        if self.aberto and (ha_mais or self.artigos[-1].endswith(":")):
            return 0
        if ler_nota(self.ato, texto):
            return 1
        if fecho.e_de_praxe(texto) and (self.aberto or self.no_fecho or fecho.e_nome(prosa[-1])):
            self.ato.data = self.ato.data or primeira_data(texto)
            return 1
        sozinho = (self.aberto or self.no_fecho) and len(prosa) == len(adiante[:2])
        nome, quantos = fecho.assinatura(prosa, sozinho=sozinho)
        if nome and nome not in self.ato.signatario:
            self.ato.signatario = "; ".join(filter(None, (self.ato.signatario, nome)))
        return quantos

    def _ler(self, adiante: list[Paragrafo]) -> int:
        paragrafo, quantos = adiante[0], 1
        aberto = no_fecho = False
        if paragrafo.de_tabela:
            pass
        elif formas.e_anexo(paragrafo.texto) and not (self.aberto and self._citando):
            self.anexos.append(anexo := ler_anexo(adiante, self.anexos))
            self.tomados += anexo.paragrafos[1:] if tem_subtitulo(anexo, adiante) else []
        elif (epigrafe := ler_epigrafe(paragrafo.texto)) and epigrafe.numero == self.ato.numero:
            self.tomados.append(paragrafo)
            aberto = self.aberto
        elif epigrafe and any(_numero(p.texto) == 1 for p in adiante):
            self.outro_ato = paragrafo
        elif no_fecho := bool(do_fecho := self._fecho(adiante)):
            quantos = do_fecho
            self.tomados += adiante[:quantos]
        elif aberto := self._e_dispositivo(adiante):
            self._dispositivo(paragrafo.texto)
            self.tomados.append(paragrafo)
        self.aberto, self.no_fecho = aberto, no_fecho
        return quantos
