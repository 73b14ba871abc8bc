"""Two concessions may use the same keys, so a file or an errata adds the concession to each key and title."""

from tarifas.calculo.tabela import Tabela

CHAVE_MAXIMA = 80


def _chave(slug: str, chave: str) -> str:
    return f"{slug}-{chave}"[:CHAVE_MAXIMA].rstrip("-")


def marcar(tabela: Tabela, slug: str, nome: str) -> Tabela:
    esgoto_de = tabela.esgoto_de and _chave(slug, tabela.esgoto_de)
    return tabela.model_copy(
        update={"chave": _chave(slug, tabela.chave), "titulo": f"{tabela.nome} – {nome}", "esgoto_de": esgoto_de}
    )


def marcada(tabela: Tabela, slug: str, nome: str) -> bool:
    return tabela.chave.startswith(f"{slug}-") and tabela.titulo.endswith(f" – {nome}")


def desmarcar(tabela: Tabela, slug: str, nome: str) -> Tabela:
    """The table as its concession knows it. Any other table is left alone."""
    if not marcada(tabela, slug, nome):
        return tabela
    return tabela.com(
        chave=tabela.chave.removeprefix(f"{slug}-"),
        titulo=tabela.titulo.removesuffix(f" – {nome}"),
        esgoto_de=tabela.esgoto_de and tabela.esgoto_de.removeprefix(f"{slug}-"),
    )
