"""Which published rows are one consumer's. A row that is not the ordinary one has to be asked for by name."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.erros import NaoEncontrado, Recusa
from portal.calculo.texto import citar, em_chave, enumerar, palavras
from tarifas.calculo.conta.base import Tarifa
from tarifas.calculo.energia.conta.pedido import PedidoDeEnergia
from tarifas.calculo.tabela import Tabela

IDENTIDADE = ("subgrupo", "classe", "subclasse", "detalhe", "acessante")
_CLASSE_DO_SUBGRUPO = {"b1": "residencial", "b2": "rural", "b4": "iluminacao-publica"}
_FAIXA = re.compile(r"\W*faixa\W*(\d{1,2})\b.*", re.IGNORECASE)


@dataclass(frozen=True)
class Publicada:
    tarifa: Tarifa
    nomes: dict[str, str]
    """The identity and the modality as printed, empty where they do not apply."""
    faixa: int
    """The low-income band, where the table has a row for each; otherwise 0."""
    posto: str
    unidade: str
    tusd: Decimal
    te: Decimal

    @property
    def consumidor(self) -> str:
        return ", ".join(dict.fromkeys(filter(None, (self.nomes[campo] for campo in IDENTIDADE))))

    @property
    def baixa_renda(self) -> bool:
        return "baixa-renda" in em_chave(self.consumidor)

    def nome(self, campo: str) -> str:
        """A class with no subclass is its own subclass, as B1 Residencial is in ANEEL's archive."""
        return self.nomes[campo] or (self.nomes["classe"] if campo == "subclasse" else "")


def _texto(celula: str | None) -> str:
    return "" if em_chave(celula or "") in ("", "nao-se-aplica", "na") else celula or ""


def de_aplicacao(tabela: Tabela) -> bool:
    return tabela.tipo == "energia" and "economica" not in palavras(f"{tabela.chave} {tabela.titulo}")


def publicadas(tarifas: Iterable[Tarifa]) -> list[Publicada]:
    """The priced rows of the application tables, never those of the economic base."""
    todas = []
    for tarifa in (tarifa for tarifa in tarifas if de_aplicacao(tarifa.tabela)):
        for linha in (linha for linha in tarifa.tabela.linhas if linha["tusd"] or linha["te"]):
            nomes = {campo: _texto(linha.get(campo)) for campo in (*IDENTIDADE, "modalidade")}
            faixa = _FAIXA.search(nomes["subclasse"]) if "baixa-renda" in em_chave(nomes["subclasse"]) else None
            if faixa:
                nomes["subclasse"] = nomes["subclasse"][: faixa.start()]
            posto = em_chave(_texto(linha.get("posto"))).replace("-de-", "-")
            unidade = em_chave(linha["unidade"] or "").removeprefix("r-").removesuffix("-mes")
            tusd, te = Decimal(linha["tusd"] or 0), Decimal(linha["te"] or 0)
            todas.append(Publicada(tarifa, nomes, int(faixa[1]) if faixa else 0, posto, unidade, tusd, te))
    return todas


def _chave(campo: str, texto: str) -> str:
    chave = em_chave(texto)
    return chave.removeprefix("convencional-") if campo == "modalidade" else chave


def _recusa(motivo: str, campo: str, linhas: Sequence[Publicada]) -> Recusa:
    opcoes = dict.fromkeys(citar(x.nome(campo)) if x.nome(campo) else "em branco" for x in linhas)
    return Recusa(f"{motivo} Opções: {enumerar(opcoes, 'ou')}.", campo)


def _nomeadas(linhas: Sequence[Publicada], campo: str, texto: str) -> list[Publicada]:
    """By the whole name or, for a subclass, by words of its own: `B4a`, `irrigação`."""
    achadas = [x for x in linhas if _chave(campo, x.nome(campo)) == _chave(campo, texto)]
    if not achadas and campo == "subclasse":
        for linha in linhas:
            proprias = set(palavras(texto)) - set(palavras(linha.nomes["classe"]))
            achadas += [linha] if proprias and proprias <= set(palavras(linha.nomes["subclasse"])) else []
    if not achadas:
        raise _recusa(f"Não há tarifa de aplicação com {campo} {citar(texto)} para este consumidor.", campo, linhas)
    return achadas


def _comum(linha: Publicada, campo: str) -> bool:
    nomes = {campo: em_chave(nome) for campo, nome in linha.nomes.items()}
    proprio = _CLASSE_DO_SUBGRUPO.get(nomes["subgrupo"], "")
    return nomes[campo] in {"classe": ("", proprio), "subclasse": ("", proprio, nomes["classe"])}.get(campo, ("",))


def escolher(todas: Sequence[Publicada], pedido: PedidoDeEnergia) -> list[Publicada]:
    """The rows of one consumer in one modality, from the latest act that prices it. `todas` is newest first."""
    if not todas:
        raise NaoEncontrado("Não há tarifas de aplicação em vigor.")
    dados = {campo: _texto(getattr(pedido, campo)) for campo in IDENTIDADE}
    linhas = _nomeadas(todas, "subgrupo", pedido.subgrupo)
    linhas = _nomeadas(linhas, "modalidade", pedido.modalidade or "Convencional")
    for campo in filter(dados.get, IDENTIDADE[1:]):
        linhas = _nomeadas(linhas, campo, dados[campo])
    for campo in ("acessante", "detalhe", "subclasse", "classe"):
        comuns = [x for x in linhas if _comum(x, campo)]
        if not (comuns or dados[campo] or (campo == "classe" and dados["subclasse"])):
            raise _recusa(f"Informe o campo {campo}.", campo, linhas)
        linhas = comuns or linhas
    linhas = [x for x in linhas if x.tarifa.deliberacao == linhas[0].tarifa.deliberacao]
    for campo in ("subclasse", "classe"):
        if len({em_chave(x.nome(campo)) for x in linhas}) > 1:
            raise _recusa("Mais de uma tarifa atende ao pedido.", campo, linhas)
    return linhas
