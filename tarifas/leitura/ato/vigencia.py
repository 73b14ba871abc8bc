"""The day from which the tariffs apply, and the end that the act states for them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from portal.calculo.datas import MESES, formatar_data
from portal.calculo.erros import Problema
from portal.calculo.texto import dobrar, enumerar
from tarifas.calculo.dizeres.extenso import ler_extenso
from tarifas.leitura.ato.datas import primeira_data
from tarifas.leitura.ato.formas import DATA
from tarifas.leitura.ato.modelo import AtoLido

_HORA = (
    r"(?:(?:zero horas?|0?0(?:h|:)\w*|0?0 ?(?:\(zero\) )?horas?|meia-noite)(?: \([^)]*\))?(?: e \w+ minutos?)? d[eo] )?"
)
_DIA = rf"{_HORA}(?:dia |data de )?"
_SEM_ANO = r"\d{1,2}[o°]?(?: de [a-z]+|/\d{1,2})?"
_PUBLICACAO = r"(?:(?:a )?data (?:de |da ))?(?:a )?(?:sua )?publicacao"
_DESDE = r"(?:a (?:partir|contar) d(?:e|[ao]s?)|desde(?: o)?|(?:retroativ\w+|retroagindo(?: seus efeitos)?) a)"
_VIGOR = r"(?:vigor|vigorar\w*|vigencia|efeitos?|aplicad[ao]s?|inicio|iniciando-se|inicia-se|valid[ao]s?)"
_MES = "|".join(map(dobrar, MESES))
_QUANDO = re.compile(
    rf"\b(?:a partir de|de|do|entre) {_DIA}(?P<de>{DATA}|{_SEM_ANO}),? (?:a|ate|e) (?:o )?{_DIA}(?P<ate>{DATA})"
    rf"|(?:{_DESDE}|{_VIGOR}(?: (?!periodo)[a-z]+){{0,3}}? (?:em|no|na|as?|de|sera)|apos(?: o)?),? "
    rf"{_DIA}(?P<dia>{DATA})"
    rf"|(?P<prazo>\b\d{{1,3}}|(?:[a-z]+ e )?[a-z]+)(?: \([a-z ]+\))? dias(?P<uteis> uteis)?(?: corridos)?,? "
    rf"(?:apos|depois d[ae]|contados(?: a partir)? d[ae]|a (?:contar|partir) d[ae]|d[ae]) {_PUBLICACAO}"
    rf"|(?P<no_dia>(?:{_DESDE}|\bna|\bcom) {_PUBLICACAO})"
    rf"|(?P<vago>(?:{_DESDE}|vigor (?:em|n[oa](?! periodo))) (?!{_PUBLICACAO})"
    rf"(?:[^.;,]{{0,70}}(?:publicacao|assinatura|{_MES})"
    r"|\d{1,2}/\d{1,2}/\d\d\b))"
)
_FIM = re.compile(rf"(?:\bate|^,? a) (?:o )?{_DIA}({DATA})")
_TARIFAS = re.compile(
    r"tarif|reajust|revisao|tabelas?\b|valores|precos?\b|pedagio|volumes?\b|consumos?\b|faturas|margens"
)
_APLICA = re.compile(r"vigor|vigen|vige|aplic|efeito|pratic|cobra|valid|valer|valem|fatura|incid")
_DO_ATO = re.compile(r"\b(?:est[ae]|[ao] presente) (?:\w+ ){1,3}?(?:entra|passa|produz|vigora|tem|tera)|^entra")
_OUTRO_PERIODO = re.compile(
    r"acumulad|apurad|variacao|referencia|competencia|ocorrid|verificad|relativ[oa] ao|referente ao|ciclo"
)
_OUTRO_ASSUNTO = re.compile(
    r"\b(?:revog|suspen|prorrog|repass|compens|divulg|encaminh|envia|cadastr|proxim[oa] re|data-base)"
)
_DE_OUTRO_ATO = re.compile(r",? pel[ao] (?:resolucao|deliberacao|portaria|despacho|decreto)")
_FRASE = re.compile(r"(?<!\bart)(?<!\bn)(?<!\bno)(?<!s\.a)(?<!ltda)\. (?=[a-z])")
DAS_TARIFAS, DOS_EFEITOS, DO_VIGOR = range(3)


@dataclass(frozen=True)
class _Marco:
    ordem: int
    """What the day is given for; the lowest prevails."""
    caminho: str
    inicio: date | None
    fim: date | None
    da_publicacao: bool


def _inicio(quando: re.Match[str], publicacao: date | None) -> date | None:
    """A term counts the day of publication, and ends the day before (LC 95/1998, art. 8º, § 1º)."""
    if quando["de"]:
        fim = primeira_data(quando["ate"])
        completas = (quando["de"] + resto for resto in ("", f" de {fim.year}", f"/{fim.year}")) if fim else ()
        inicio = next(filter(None, map(primeira_data, completas)), None)
        return inicio if inicio and fim and inicio <= fim else None
    if quando["dia"]:
        dia = primeira_data(quando["dia"])
        return dia + timedelta(1) if dia and quando[0].startswith("apos") else dia
    prazo = quando["prazo"] or "0"
    dias = int(prazo) if prazo.isdecimal() else ler_extenso(prazo)
    incerto = quando["vago"] or quando["uteis"] or dias is None
    return publicacao + timedelta(int(dias or 0)) if publicacao and not incerto else None


def _ordem(frase: str, antes: str, quando: re.Match[str]) -> int | None:
    """`antes` runs from the last date of the sentence to this one."""
    oracao = antes + quando[0]
    if _DO_ATO.search(frase):
        if not re.search("efeito|aplic|tarif|vigorando", antes + quando[0][:30]):
            return DO_VIGOR
        return None if re.search(r"\b(?:exceto|salvo|quanto ao? art)", oracao) else DOS_EFEITOS
    if not _TARIFAS.search(frase) or _OUTRO_ASSUNTO.search(antes[:40]) or re.search(r"\b(?:suspens|revogad)", antes):
        return None
    if quando["de"] and not (_APLICA.search(antes[-70:]) and not _OUTRO_PERIODO.search(antes[-45:])):
        return None
    if re.search(r"\b(?:vigentes?|em vigor|praticad[ao]s|acumulad[ao]|congelad[ao]s) $", antes) and re.match(
        "desde|em ", quando[0]
    ):
        return None
    if re.search(r"(?:tarifas?|valores|precos|tabelas?) em $", antes) or _DE_OUTRO_ATO.match(frase, quando.end()):
        return None
    return DAS_TARIFAS if quando["dia"] or _APLICA.search(frase) or re.search("partir|contar", quando[0]) else None


def _marcos(textos: Sequence[tuple[str, str]], publicacao: date | None) -> Iterator[_Marco]:
    for caminho, texto in textos:
        for frase in _FRASE.split(dobrar(texto[:20_000])):
            desde = 0
            for quando in _QUANDO.finditer(frase):
                if (ordem := _ordem(frase, frase[desde : quando.start()], quando)) is not None:
                    ate = _FIM.search(frase[quando.end() :][:70])
                    fim = primeira_data(quando["ate"] or (ate[1] if ate else ""))
                    relativo = "publicacao" in quando[0]
                    yield _Marco(ordem, caminho, _inicio(quando, publicacao), fim, relativo)
                desde = quando.end()


def _fim_dito(textos: Sequence[tuple[str, str]]) -> date | None:
    """In a sentence of its own: “As tarifas vigoram até…”."""
    dito = re.compile(rf"^(?:as tarifas|os valores|est[ae] ).*\b(?:vigor\w*|vigencia|valid[ao]s|valem) {_FIM.pattern}")
    return next((primeira_data(achado[1]) for _, texto in textos if (achado := dito.search(dobrar(texto)))), None)


def _aviso(marco: _Marco, outros: list[_Marco]) -> str:
    if not marco.inicio:
        causa = "depende da data da publicação" if marco.da_publicacao else "não é dado como uma data completa"
        return f"O dia a partir do qual as tarifas se aplicam {causa}, e o arquivo não permite sabê-lo. Informe-o."
    if outros:
        dias = dict.fromkeys(
            f"{formatar_data(x.inicio) if x.inicio else 'um dia incerto'} ({x.caminho})" for x in outros
        )
        return f"Tomou-se {formatar_data(marco.inicio)} como início, mas o ato também dá {enumerar(dias)}. Confirme."
    if marco.da_publicacao:
        return f"O início das tarifas, {formatar_data(marco.inicio)}, foi contado da data do diário. Confirme."
    return ""


def ler_vigencia(ato: AtoLido, textos: Sequence[tuple[str, str]]) -> None:
    """`textos` are the act's own words, by provision. A republication's gazette is not the one that starts a term."""
    marcos = list(_marcos(textos, None if ato.republicacao else ato.data_do_diario))
    if not marcos:
        ato.avisos.append(Problema("", "O arquivo não diz a partir de que dia as tarifas se aplicam. Informe-o."))
        return
    marco = min(marcos, key=lambda x: (x.ordem == DO_VIGOR, not x.inicio and not x.da_publicacao, x.ordem))
    outros = [x for x in marcos if x.ordem <= max(marco.ordem, DOS_EFEITOS) and x.inicio != marco.inicio]
    ato.vigencia_inicio = marco.inicio
    ato.vigencia_fim = marco.fim or _fim_dito(textos)
    if aviso := _aviso(marco, outros):
        ato.avisos.append(Problema(marco.caminho, aviso))
