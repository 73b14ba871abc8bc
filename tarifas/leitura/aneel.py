"""ANEEL's homologated tariffs, in its open-data layout and in its dashboard's. Rows are taken one at a time."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.datas import formatar_data, ler_data
from portal.calculo.descricao import Campo
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, dobrar, em_chave, enumerar, palavras
from portal.planilhas.leitura import Folha
from portal.planilhas.registros import LINHAS_ATE_O_CABECALHO, e_rodape, mapear
from tarifas.calculo.energia.processo import BASES
from tarifas.calculo.tabela import Linha
from tarifas.calculo.tipos import TIPOS
from tarifas.leitura import aneel_lacunas as lacunas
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
_DE_FORA = "A linha ficou de fora."
_CORTADO = "O arquivo está incompleto: foi cortado antes do fim, e podem faltar linhas, atos e distribuidoras."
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
    perdidas: list[str] = field(default_factory=list)
    """The places of its rows that could not be read."""
    filtrado: bool = False
    cortado: bool = False
    """The file ends early, and its remaining rows may be among those missing."""

    @property
    def lacuna(self) -> str:
        causas = {
            "o arquivo da ANEEL foi cortado, e podem faltar linhas": self.cortado,
            "o arquivo da ANEEL foi exportado com um filtro que deixa linhas de fora": self.filtrado,
            f"linhas ilegíveis do arquivo da ANEEL ficaram de fora ({formatar(len(self.perdidas))}, a começar por "
            f"{''.join(self.perdidas[:1])})": bool(self.perdidas),
        }
        texto = "; ".join(causa for causa, vale in causas.items() if vale)
        return texto and f"{lacunas.INCOMPLETA} {texto}."

    def lidas(self) -> Iterator[Lida]:
        fim = self.fim and f"Fim da vigência segundo a ANEEL: {self.fim}."
        notas = list(filter(None, ("Valores por kW ou por MWh, conforme a unidade da linha.", fim, self.lacuna)))
        for base, (chave, titulo) in BASES.items():
            if linhas := self.bases.get(base):
                lida = montar(TIPOS["energia"], linhas, {"chave": chave, "titulo": titulo, "notas": notas})
                lida.tabela = lida.tabela if lida.falhas else lida.tabela.com(linhas=_juntar(lida.tabela.linhas))
                yield lida

    def depurar(self) -> list[Problema]:
        """Drop the rows that have a bad cell, and say which."""
        ruins = {lida.locais[f.linha]: f"Coluna {f.coluna}: {f.mensagem}" for lida in self.lidas() for f in lida.falhas}
        self.bases = {base: [x for x in linhas if x[0] not in ruins] for base, linhas in self.bases.items()}
        self.perdidas += ruins
        return [Problema(local, f"{causa} {_DE_FORA}") for local, causa in ruins.items()]


@lru_cache(maxsize=4096)
def _data(texto: str) -> date:
    """A spreadsheet may show a date as its count of days."""
    return date(1899, 12, 30) + timedelta(int(texto)) if re.fullmatch(r"[3-6]\d{4}", texto) else ler_data(texto)


@lru_cache(maxsize=4096)
def _identificar(nome: str) -> tuple[str, int, str] | None:
    """The act's kind, its number and the text of its date."""
    partes = _ATO.fullmatch(dobrar(nome))
    if not partes or not partes[2].strip(".") or not re.match(r"\d", partes[3]):
        return None
    return _ESPECIES.get(partes[1], "reh"), int(partes[2].replace(".", "")), partes[3]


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


def _cabecalho(linhas: Iterator[tuple[str, Sequence[Celula]]]) -> tuple[Sequence[Celula], dict[str, int]]:
    for _, (_, linha) in zip(range(LINHAS_ATE_O_CABECALHO), linhas, strict=False):
        if mapa := _mapa(linha):
            return linha, mapa
    raise Recusa("O cabeçalho não é o das tarifas homologadas da ANEEL, nem o dos dados abertos nem o do painel.")


class Coleta:
    """Keeps the rows of one distributor, or of all when `sigla` is None."""

    def __init__(self, sigla: str | None) -> None:
        self.procurada = None if sigla is None else "".join(palavras(sigla))
        self.siglas: dict[Celula, bool] = {}
        self.atos: dict[tuple[str, str, str], AtoDaAneel] = {}
        self.problemas: list[Problema] = []
        self.guardadas = 0
        self.corte: Problema | None = None
        self.filtro: Problema | None = None
        self._nos_filtros = False
        self._nomes: dict[tuple[str, str, int], str] = {}
        self._anterior: tuple[Celula, Celula] = ("", "")
        self._perdas: dict[tuple[str, str, str], list[str]] = {}
        self._ordem_das_siglas, self._ordem_dos_atos = lacunas.Ordem(), lacunas.Ordem()

    def _guardar(self, local: str, celulas: dict[str, Celula]) -> None:
        sigla, nome, inicio, fim, base = (como_texto(celulas.pop(c)) for c in ("sigla", "ato", "inicio", "fim", "base"))
        if not (partes := _identificar(nome)):
            raise Recusa(f"A linha não diz a que ato pertence ({citar(nome)}).")
        if not (qual := next((b for b in BASES if b in dobrar(base)), None)):
            raise Recusa(f"{citar(base)} não é “Tarifa de Aplicação” nem “Base Econômica”.")
        if not sigla or "" in (como_texto(celulas["tusd"]), como_texto(celulas["te"])):
            raise Recusa("Falta a sigla, a TUSD ou a TE.")
        datas = _data(partes[2]), _data(inicio), fim and formatar_data(_data(fim))
        celulas |= {nome: "" for nome, celula in celulas.items() if dobrar(como_texto(celula)) == "nao se aplica"}
        celulas["unidade"] = como_texto(celulas["unidade"]).removeprefix("R$/")
        celulas["modalidade"] = celulas["modalidade"] or "Não se aplica"
        chave = sigla, self._nomes.setdefault((sigla, *partes[:2]), nome), formatar_data(datas[1])
        ato = self.atos.setdefault(chave, AtoDaAneel(sigla, partes[0], partes[1], *datas))
        ato.bases.setdefault(qual, []).append((local, celulas))
        self.guardadas += 1

    def _perder(self, local: str, celulas: dict[str, Celula], causa: str) -> None:
        self.problemas.append(Problema(local, f"{causa} {_DE_FORA}"))
        sigla, nome, inicio = (como_texto(celulas.get(campo, "")) for campo in ("sigla", "ato", "inicio"))
        self._perdas.setdefault((sigla, nome, inicio), []).append(local)

    def _tomar(self, local: str, celulas: dict[str, Celula], defeito: str) -> None:
        try:
            if defeito:
                raise Recusa(defeito)
            self._guardar(local, dict(celulas))
        except Recusa as recusa:
            self._perder(local, celulas, str(recusa))
        if self.guardadas + len(self.problemas) > LINHAS_GUARDADAS:
            raise Recusa("A distribuidora passa do limite de 200.000 linhas.", local)

    def _rodape(self, local: str, linha: Sequence[Celula]) -> bool:
        textos = [texto for texto in map(como_texto, linha) if texto]
        texto = " ".join(textos)
        self._nos_filtros = self._nos_filtros or lacunas.abre_os_filtros(texto)
        if lacunas.diz_que_foi_cortado(texto):
            self.corte = Problema(local, _CORTADO)
        elif self._nos_filtros and lacunas.filtra_linhas(texto):
            self.filtro = Problema(local, f"Um filtro do painel deixou os atos incompletos. {texto[:300]}")
        elif texto and str(self._ordem_das_siglas.ultima).startswith(texto):
            return False
        else:
            return (self._nos_filtros and len(textos) < 3) or e_rodape(textos)
        return True

    def _atribuir_perdas(self) -> None:
        """A lost row counts against every act that agrees with what can be read of it."""
        for (sigla, nome, inicio), locais in self._perdas.items():
            partes, dia = _identificar(nome), None
            with suppress(Recusa):
                dia = _data(inicio)
            for ato in self.atos.values():
                if sigla in ("", ato.sigla) and dia in (None, ato.inicio) and (not partes or partes[1] == ato.numero):
                    ato.perdidas += locais

    def _fechar(self) -> None:
        if not any(aceita for sigla, aceita in self.siglas.items() if sigla):
            siglas = enumerar(sorted(filter(None, map(como_texto, self.siglas)))[:150])
            falta = (
                f"A distribuidora não está no arquivo, que traz: {siglas}." if siglas else "O arquivo não tem tarifas."
            )
            raise Recusa([Problema("", falta), *filter(None, [self.corte])])
        self._atribuir_perdas()
        for ato in self.atos.values():
            no_fim = self._ordem_dos_atos.atinge((ato.especie, ato.numero)) or not self._ordem_das_siglas.agrupada
            ato.cortado = bool(self.corte) and self._ordem_das_siglas.atinge(ato.sigla) and no_fim
            ato.filtrado = bool(self.filtro)
        self.problemas = [*filter(None, (self.corte, self.filtro)), *lacunas.agrupados(self.problemas)]

    def _ordenar(self, sigla: Celula, nome: Celula) -> None:
        if (sigla, nome) == self._anterior or not sigla:
            return
        self._anterior = sigla, nome
        if como_texto(sigla) != self._ordem_das_siglas.ultima:
            self._ordem_dos_atos = lacunas.Ordem()
        self._ordem_das_siglas.ver(como_texto(sigla))
        if partes := _identificar(como_texto(nome)):
            self._ordem_dos_atos.ver(partes[:2])

    def ler(self, linhas: Numeradas) -> "Coleta":
        linhas = iter(linhas)
        cabecalho, mapa = _cabecalho(linhas)
        largura, curta = max(mapa.values()) + 1, ""
        for local, linha in linhas:
            falta = len(linha) < largura
            if linha == cabecalho or ((falta or not linha[mapa["inicio"]]) and self._rodape(local, linha)):
                continue
            sigla, curta = linha[mapa["sigla"]] if mapa["sigla"] < len(linha) else "", local * falta
            if not falta:
                self._ordenar(sigla, linha[mapa["ato"]])
            if sigla not in self.siglas:
                self.siglas[sigla] = not sigla or self.procurada in (None, "".join(palavras(como_texto(sigla))))
            if self.siglas[sigla]:
                errada = falta or any(map(como_texto, linha[len(cabecalho) :]))
                defeito = "A linha está incompleta ou tem mais células que o cabeçalho." * errada
                self._tomar(local, {nome: linha[j] for nome, j in mapa.items() if j < len(linha)}, defeito)
        self.corte = self.corte or (Problema(curta, _CORTADO) if curta else None)
        self._fechar()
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
            if ato.lacuna:
                lido.avisos.append(Problema(f"tabela {lida.tabela.chave}", ato.lacuna))
            lido.lidas.append(lida)
    lido.soltos = [(problema, None) for problema in coleta.problemas]
    return lido
