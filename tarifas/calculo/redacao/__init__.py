"""The wording of a calculated draft: the last act's text, or the agency's standard one, with today's figures.

fatos       what a draft's text may state
trechos     the figures, dates and references in a text
extenso     a figure in words
blocos      a text as articles and headings, and back
passageiros the provisions that belong to one act alone
valores     what each percentage and amount of the last act becomes
reescrita   one piece of the last act's text, brought up to date
anterior    the last act as a new one
padrao      the agency's standard texts and their placeholders
compor      either of the two, completed with the calculation's articles
mescla      a new composition, put into a text that staff have edited
"""

from portal.calculo.modelo import Modelo


class Minuta(Modelo):
    ementa: str = ""
    preambulo: str = ""
    considerandos: tuple[str, ...] = ()
    artigos: str = ""
    anexos: tuple[str, ...] = ()
    signatario: str = ""


class Origem(Modelo):
    """The published version that a text came from."""

    slug: str
    titulo: str
    sha256: str
    proprios: tuple[str, ...] = ()
    """The articles that its own calculation wrote."""
    alterado_por: tuple[str, ...] = ()


class Redacao(Modelo):
    """How a draft's text was composed, so that it can be composed again."""

    origem: Origem | None = None
    padrao: dict[str, str] = {}
    """The agency's texts as they stood, where they differ from the portal's."""
    anexos: tuple[str, ...] = ()
    """Their titles before any rewriting."""
    minuta: Minuta = Minuta()
    herdados: tuple[str, ...] = ()
    """Passages of the last act that could not be rewritten."""
    vencidos: tuple[str, ...] = ()
    """Passages of an earlier composition that the present one no longer has."""
    omitidos: tuple[str, ...] = ()
    """What the last act said and the draft does not repeat."""
