"""The last act as a new one: which of its parts stay, before their figures are rewritten."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from tarifas.calculo.ato import Ato, artigo_de
from tarifas.calculo.redacao.blocos import Bloco, blocos, corpos, e_anexo
from tarifas.calculo.redacao.fatos import Fatos
from tarifas.calculo.redacao.passageiros import de_uma_vez, e_fecho, revoga, sem_passageiros
from tarifas.calculo.redacao.trechos import certo, molde, trechos

_DO_TIPO = {
    "reajuste": r"\b(?:o|do) reajuste\b|\breajustad[ao]s\b|\breajusta(?:r|m-se)\b",
    "revisao": r"^(?:aprovar|homologar|fica \w+|a) (?:a |o resultado da )?(?:\S+ )?revisão\b",
}
_DE_PRAXE = re.compile(r"Ficam publicadas as tabelas dos? Anexos? [\d, e]+ dest[ae] [\w ]+, a serem aplicadas por .*")
_DO_ANEXO = re.compile(
    r"(?<!^)(?P<aposto>,)?(?: (?:constantes?|previst[ao]s?|fixad[ao]s?))? [dn]o Anexo (?P<n>\d+)"
    r"(?: dest[ae] \w+|(?=[,.;]))(?(aposto),?)"
)
_SO_REVOGA = re.compile(r"(?:fica revogad[ao]|revoga-se|revogar) (?:o anexo d)?([ao]) #\.?", re.IGNORECASE)


@dataclass
class Anterior:
    ato: Ato
    proprios: Sequence[str]
    """What its own calculation wrote."""
    fatos: Fatos
    omitidos: list[str] = field(default_factory=list)
    renumerados: list[str] = field(default_factory=list)
    """Articles that lost a paragraph or an inciso."""

    def _de_outro_tipo(self, texto: str) -> bool:
        forma = _DO_TIPO.get(self.ato.natureza) if self.ato.natureza != self.fatos.tipo else None
        return bool(forma and re.search(forma, texto, re.IGNORECASE))

    def _gerado(self, corpo: str) -> bool:
        setor = self.fatos.do_setor
        return corpo in corpos(self.proprios) or bool(setor and molde(corpo) == molde(setor.artigo))

    def ementa(self) -> str | None:
        """None where it describes another kind of act, or was the calculation's."""
        ementa, natureza = self.ato.ementa, self.ato.natureza
        geral = natureza == "atualizacao" and not re.search("custo|preço|parcela|decreto|requalifica", ementa.lower())
        serve = natureza == self.fatos.tipo or (geral and self.fatos.tipo == "reajuste")
        if not (serve and ementa) or re.match(
            "Dispõe sobre (as tarifas de .*: |o reajuste anual das tarifas de )", ementa
        ):
            return None
        ementa = re.sub(r" ?\([^()]*republica[^()]*\)| Republica[^.]*\.$", "", ementa, flags=re.IGNORECASE)
        for trecho in [] if self.fatos.revogados else trechos(ementa, "norma")[::-1]:
            if verbo := re.search(r"(?:,? e|,) revoga [ao] $", ementa[: trecho.start()]):
                ementa = ementa[: verbo.start()] + ementa[trecho.end() :]
        return ementa

    def considerandos(self) -> list[str]:
        fora = [c for c in self.ato.considerandos if de_uma_vez(c) and not re.search(r"\d, republicad", c)]
        self.omitidos += fora
        return [considerando for considerando in self.ato.considerandos if considerando not in fora]

    def _revogacao(self, bloco: Bloco) -> str:
        """This act's, in the words of the last one's where they fit."""
        titulos, forma = self.fatos.revogados, _SO_REVOGA.fullmatch(molde(bloco.corpo))
        if forma and len(titulos) == 1 and forma[1] == artigo_de(titulos[0]):
            return bloco.corpo.replace(trechos(bloco.corpo)[0][0], certo(titulos[0]))
        if not forma:
            self.omitidos.append(f"{bloco.marca} {bloco.corpo}")
        return ""

    def _anexo(self, citado: re.Match[str], marca: str) -> str:
        """The citation of an annex that the act did not have was its own mistake, and is not repeated."""
        if int(citado["n"]) <= len(self.ato.anexos):
            return citado[0]
        self.omitidos.append(f"{marca}: “{citado[0].strip(', ')}”, anexo que aquele ato não tinha.")
        return ""

    def _artigo(self, bloco: Bloco, transitorio: bool) -> str:
        """Empty for one that does not stay."""
        caput, setor = bloco.corpo.partition("\n")[0], self.fatos.do_setor
        if bloco.corpo in corpos(self.proprios) and not (setor and setor.trata(bloco.corpo)):
            return ""
        if revoga(bloco.corpo if caput.endswith(":") and "revog" in caput.lower() else caput):
            return self._revogacao(bloco)
        if not e_fecho(bloco) and (transitorio or de_uma_vez(caput) or self._de_outro_tipo(caput)):
            self.omitidos.append(f"{bloco.marca} {bloco.corpo}")
            return ""
        corpo, fora = sem_passageiros(bloco.corpo)
        self.omitidos += [f"{bloco.marca}, {texto}" for texto in fora]
        corpo = _DO_ANEXO.sub(lambda citado: self._anexo(citado, bloco.marca), corpo)
        self.renumerados += [corpo] * bool(fora)
        if (adaptado := setor.adaptar(corpo) if setor else corpo) is None and not self._gerado(corpo):
            self.omitidos.append(f"{bloco.marca} {corpo}")
        return certo(setor.artigo) if setor and adaptado is None else adaptado or ""

    def artigos(self, publicar: Sequence[Bloco]) -> list[Bloco]:
        """`publicar` takes the place of the portal's usual article on the tables."""
        ficam, transitorio = list[Bloco](), False
        for bloco in blocos("\n".join(map(str, self.ato.dispositivos))):
            if not bloco.artigo:
                transitorio = "transit" in bloco.corpo.lower() and "finais" not in bloco.corpo.lower()
                ficam += [bloco] * (not transitorio or e_anexo(bloco))
            elif _DE_PRAXE.fullmatch(bloco.corpo):
                ficam += [novo._replace(corpo=certo(novo.corpo), marca=bloco.marca) for novo in publicar]
            elif (corpo := self._artigo(bloco, transitorio)) and all(corpo != outro.corpo for outro in ficam):
                ficam.append(bloco._replace(corpo=corpo))
        return ficam
