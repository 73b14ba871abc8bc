"""ANEEL's homologated tariffs, in its open-data layout and in its dashboard's. Rows are taken one at a time."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.datas import formatar_data, ler_data
from portal.calculo.descricao import Campo
from portal.calculo.erros import Problema, Recusa, em
from portal.calculo.texto import citar, dobrar, em_chave, enumerar, palavras
from portal.planilhas.leitura import Folha
from portal.planilhas.registros import LINHAS_ATE_O_CABECALHO, e_rodape, mapear
from tarifas.calculo.energia.processo import BASES
from tarifas.calculo.tabela import Linha
from tarifas.calculo.tipos import TIPOS
from tarifas.leitura.lido import Lida, Lido, montar

_NOMES = {
    "sigla": ("Sigla", "SigAgente"),
    "ato": ("Resolução ANEEL", "DscREH"),
    "inicio": ("Início Vigência", "DatInicioVigencia"),
    "fim": ("Fim Vigência", "DatFimVigencia"),
    "base": ("Base Tarifária", "DscBaseTarifaria"),
    "subgrupo": ("Subgrupo", "DscSubGrupo"),
    "modalidade": ("Modalidade", "DscModalidadeTarifaria"),
    "classe": ("Classe", "DscClasse"),
    "subclasse": ("Subclasse", "DscSubClasse"),
    "detalhe": ("Detalhe", "DscDetalhe"),
    "acessante": ("Acessante", "SigAgenteAcessante"),
    "posto": ("Posto", "NomPostoTarifario"),
    "unidade": ("Unidade", "DscUnidadeTerciaria"),
    "tusd": ("TUSD", "VlrTUSD"),
    "te": ("TE", "VlrTE"),
}
_CAMPOS = [Campo(nome, rotulo, "texto", apelidos=(outro,)) for nome, (rotulo, outro) in _NOMES.items()]
_ATO = re.compile(r"(reh|resolucao homologatoria|despacho|dsp|resolucao)\D*([\d.]{1,10}),? de (.+)")
_ESPECIES = {"despacho": "despacho", "dsp": "despacho", "resolucao": "resolucao"}
LINHAS_GUARDADAS = 200_000
Numeradas = Iterable[tuple[str, Sequence[Celula]]]


@dataclass
class AtoDaAneel:
    sigla: str
    especie: str
    numero: int
    data: date
    inicio: date
    fim: str
    bases: dict[str, list[tuple[str, dict[str, Celula]]]] = field(default_factory=dict)

    def lidas(self) -> Iterator[Lida]:
        notas = ["Valores por kW ou por MWh, conforme a unidade da linha."] + [
            f"Fim da vigência segundo a ANEEL: {self.fim}."
        ] * bool(self.fim)
        for base, (chave, titulo) in BASES.items():
            if linhas := self.bases.get(base):
                lida = montar(TIPOS["energia"], linhas, {"chave": chave, "titulo": titulo, "notas": notas})
                lida.tabela = lida.tabela if lida.falhas else lida.tabela.com(linhas=_juntar(lida.tabela.linhas))
                yield lida


def _juntar(linhas: Sequence[Linha]) -> list[Linha]:
    """ANEEL sometimes gives one row twice, with the TUSD in one and the TE in the other."""
    juntas: list[Linha] = []
    vistas: dict[tuple[str | None, ...], Linha] = {}
    for linha in map(dict, linhas):
        outra = vistas.setdefault(tuple(v for nome, v in linha.items() if nome not in ("tusd", "te")), linha)
        pares = {nome: {Decimal(x[nome] or 0) for x in (linha, outra)} - {0} for nome in ("tusd", "te")}
        if outra is not linha and all(len(valores) < 2 for valores in pares.values()):
            outra.update({nome: f"{valores.pop():f}" for nome, valores in pares.items() if valores})
        else:
            juntas.append(linha)
    return juntas


def _mapa(linha: Sequence[Celula]) -> dict[str, int] | None:
    mapa = {nome: j for j, nome in mapear(linha, _CAMPOS).items()}
    return mapa if len(mapa) == len(_NOMES) else None


class Coleta:
    """Keeps the rows of one distributor, or of all when `sigla` is None."""

    def __init__(self, sigla: str | None) -> None:
        self.procurada = None if sigla is None else "".join(palavras(sigla))
        self.siglas: dict[Celula, bool] = {}
        self.atos: dict[tuple[str, str, str], AtoDaAneel] = {}
        self.problemas: list[Problema] = []
        self.guardadas = 0

    def _guardar(self, local: str, celulas: dict[str, Celula]) -> None:
        sigla, nome, inicio, fim, base = (como_texto(celulas.pop(c)) for c in ("sigla", "ato", "inicio", "fim", "base"))
        if not (partes := _ATO.fullmatch(dobrar(nome))) or not partes[2].strip("."):
            self.problemas.append(
                Problema(local, f"A linha não diz a que ato pertence ({citar(nome)}) e ficou de fora.")
            )
            return
        if (sigla, nome, inicio) not in self.atos:
            especie, numero = _ESPECIES.get(partes[1], "reh"), int(partes[2].replace(".", ""))
            self.atos[sigla, nome, inicio] = AtoDaAneel(
                sigla, especie, numero, ler_data(partes[3]), ler_data(inicio), fim and formatar_data(ler_data(fim))
            )
        if not (qual := next((b for b in BASES if b in dobrar(base)), None)):
            raise Recusa(f"{citar(base)} não é “Tarifa de Aplicação” nem “Base Econômica”.")
        celulas |= {nome: "" for nome, celula in celulas.items() if dobrar(como_texto(celula)) == "nao se aplica"}
        celulas["unidade"] = como_texto(celulas["unidade"]).removeprefix("R$/")
        celulas["modalidade"] = celulas["modalidade"] or "Não se aplica"
        self.atos[sigla, nome, inicio].bases.setdefault(qual, []).append((local, celulas))
        self.guardadas += 1
        if self.guardadas > LINHAS_GUARDADAS:
            raise Recusa("A distribuidora passa do limite de 200.000 linhas.")

    def ler(self, linhas: Numeradas) -> "Coleta":
        linhas = iter(linhas)
        mapa = next(
            filter(None, (_mapa(x) for _, (_, x) in zip(range(LINHAS_ATE_O_CABECALHO), linhas, strict=False))), None
        )
        if not mapa:
            raise Recusa(
                "O cabeçalho não é o das tarifas homologadas da ANEEL, nem o dos dados abertos nem o do painel."
            )
        da_sigla, largura = mapa["sigla"], max(mapa.values()) + 1
        for local, linha in linhas:
            if len(linha) < largura or not linha[mapa["inicio"]]:
                if e_rodape([como_texto(celula) for celula in linha]):
                    continue
                raise Recusa("A linha está incompleta; o arquivo pode ter sido cortado.", local)
            if (sigla := linha[da_sigla]) not in self.siglas:
                self.siglas[sigla] = self.procurada in (None, "".join(palavras(como_texto(sigla))))
            if self.siglas[sigla]:
                with em(local):
                    self._guardar(local, {nome: linha[j] for nome, j in mapa.items()})
        if not any(self.siglas.values()):
            raise Recusa(
                f"A distribuidora não está no arquivo, que traz: "
                f"{enumerar(sorted(map(como_texto, self.siglas))[:150])}."
            )
        return self


def das_folhas(folhas: list[Folha]) -> Lido | None:
    """Every act's two tables, for a file small enough to be read whole. None if it is not ANEEL's."""
    if not folhas or not any(map(_mapa, folhas[0].linhas[:LINHAS_ATE_O_CABECALHO])):
        return None
    coleta, lido = Coleta(None).ler((folhas[0].local(i), linha) for i, linha in enumerate(folhas[0].linhas)), Lido()
    for ato in coleta.atos.values():
        for lida in ato.lidas():
            nome = f"{ato.sigla[:25]} {ato.especie} {ato.numero} {ato.inicio}"
            titulo = f"{lida.tabela.titulo}: {ato.sigla}, desde {formatar_data(ato.inicio)}"
            lida.tabela = lida.tabela.com(chave=em_chave(f"{nome} {lida.tabela.chave}"), titulo=titulo)
            lido.lidas.append(lida)
    lido.soltos = [(problema, None) for problema in coleta.problemas]
    return lido
