"""Cuts a document into blocks: a title, a header, rows, and the notes below them."""

import re
from dataclasses import dataclass, field

from portal.calculo.colunas import TRACOS, Celula, como_texto
from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, limpar
from portal.planilhas.leitura import Folha
from portal.planilhas.registros import RODAPE
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA
from tarifas.calculo.faixas import e_faixa
from tarifas.leitura.cabecalhos import Leiaute, papel_de, reconhecer
from tarifas.leitura.lido import limitar_linhas

_FICHA = {dobrar(rotulo): nome for nome, rotulo in ROTULOS_DA_FICHA.items()} | {
    "moeda": "moeda",
    "casas decimais": "casas",
    "dados ilustrativos": "",
}
_ANEXO = re.compile(r"anexo (\d{1,3}|[ivx]{1,5})\b[ .:–—-]*", re.IGNORECASE)
_ROMANOS = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx".split()  # noqa: SIM905
_NOTA = re.compile(r"\(?\w{1,2}\) |notas?\b|obs\b")
_NUMERO = re.compile(r"(?:R\$ ?)?-?\d[\d.,]*")
_PAGINACAO = re.compile(r"\b(pagina|folha) \d+( de \d+)?$|^sha-256")


@dataclass
class Bloco:
    leiaute: Leiaute
    local: str
    titulo: str
    anexo: int
    cabecalho_do_anexo: str
    titulo_do_anexo: str
    ficha: dict[str, str]
    linhas: list[tuple[str, dict[int, Celula]]] = field(default_factory=list)
    notas: list[str] = field(default_factory=list)
    problemas: list[Problema] = field(default_factory=list)
    titulo_da_aba: bool = False


def sem_marcas(texto: str) -> str:
    """Without the Markdown and LaTeX that PDF extractors leave behind."""
    texto = re.sub(r"<sup>3</sup>|\^3", "³", limpar(texto)).replace("**", "").replace("\\$", "\0")
    if "\\text" in texto or "\\circ" in texto:
        texto = re.sub(r"\\text\{([^}]*)\}", r"\1", texto.replace("^{\\circ}", "°")).replace("$", "")
    return limpar(re.sub(r"^\s*(#+ |[-*•] (?=\S.{3}))", "", texto).replace("\0", "$"))


def _e_titulo(bruto: str, texto: str) -> bool:
    letras = [letra for letra in re.sub(r"\([^)]*\)", "", texto) if letra.isalpha()]
    if _NOTA.match(dobrar(texto)) or len(texto) > 250 or len(letras) < 3:
        return False
    maiusculas = sum(map(str.isupper, letras)) > 0.8 * len(letras)
    pelo_nome = re.match(r"(segmento|tabela|anexo|tarifa de)\b", dobrar(texto)) and not texto.endswith(".")
    return bool(
        bruto.lstrip().startswith("# ")
        or bruto.lstrip().startswith("##")
        or (maiusculas and not texto.endswith("."))
        or pelo_nome
    )


class Recorte:
    """Reads one row at a time."""

    def __init__(self) -> None:
        self.blocos: list[Bloco] = []
        self.anexos: dict[int, str] = {}
        self.prosa: list[str] = []
        self.anexo, self.titulo_do_anexo = 1, ""
        self.nova_folha()

    def nova_folha(self) -> None:
        self.aberto: Bloco | None = None
        self.titulo = self.candidato = self.cabecalho_do_anexo = ""
        self.ficha: dict[str, str] = {}
        self.previas: list[str] = []

    def _abrir(self, leiaute: Leiaute, local: str) -> Bloco:
        if not self.titulo and self.candidato and self.aberto and self.aberto.notas[-1:] == [self.candidato]:
            self.aberto.notas.pop()
        titulo = self.titulo or self.candidato
        bloco = Bloco(
            leiaute,
            local,
            titulo,
            self.anexo,
            self.cabecalho_do_anexo,
            self.titulo_do_anexo,
            self.ficha,
            notas=self.previas,
        )
        self.nova_folha()
        self.blocos.append(bloco)
        self.aberto = bloco
        return bloco

    def _cabecalho(self, leiaute: Leiaute, local: str) -> None:
        """A header repeated with nothing new above it goes on with the same table, unless its bands have ended."""
        bloco = self.aberto
        if (
            not bloco
            or self.titulo
            or self.ficha
            or (self.candidato and bloco.linhas)
            or bloco.leiaute.tipo != leiaute.tipo
        ) or (bloco.linhas and bloco.leiaute.por_faixas and bloco.leiaute.colunas != leiaute.colunas):
            self._abrir(leiaute, local)

    def _titulo(self, texto: str) -> None:
        if anexo := _ANEXO.match(texto):
            numero = anexo[1].lower()
            self.anexo = (
                max(1, int(numero))
                if numero.isdecimal()
                else _ROMANOS.index(numero) + 1
                if numero in _ROMANOS
                else self.anexo
            )
            cabecalho, *segmento = re.split(r"(?i) (?=segmento )", texto, maxsplit=1)
            self.cabecalho_do_anexo = self.titulo_do_anexo = cabecalho
            self.anexos.setdefault(self.anexo, cabecalho[anexo.end() :] or "Tabelas tarifárias")
            self.titulo, self.aberto = "".join(segmento), None
        elif dobrar(texto).startswith("area de concessao"):
            self.cabecalho_do_anexo = f"{self.cabecalho_do_anexo} {texto}".strip()
        else:
            self.titulo = texto

    def _texto(self, bruto: str, texto: str) -> None:
        simples = dobrar(texto)
        if not re.search("[a-z]{2}", simples):
            return
        if _e_titulo(bruto, texto):
            self._titulo(texto)
        elif self.aberto and not self.titulo:
            self.aberto.notas.append(texto)
            solto = len(texto) < 100 and not re.search(r"[.:;=]$|[:=] ", texto) and texto[0].isupper()
            self.candidato = texto if solto and not _NOTA.match(simples) and not RODAPE.match(simples) else ""
        elif re.search("cascata|independente", simples) and (self.titulo or self.candidato or len(texto) < 200):
            self.previas.append(texto)
        else:
            self.prosa += [] if self.titulo_do_anexo else [texto]
            self.candidato = self.candidato or (texto if len(texto) < 200 else "")

    def _alinhar(self, leiaute: Leiaute, celulas: list[Celula]) -> dict[int, Celula] | None:
        """The row's cells by header column, with index -1 for a class that the header leaves out. None if
        it is no row.
        """
        textos, titulos = [como_texto(celula) for celula in celulas], leiaute.titulos
        cheios = [texto for texto in textos if texto]
        if len(cheios) == 1 and leiaute.tipo.nome == "faixas":
            return _desdobrar(leiaute, cheios[0])
        recuo = next(j for j, titulo in enumerate(titulos) if titulo)
        largura = max(j + 1 for j, titulo in enumerate(titulos) if titulo)
        inicio = recuo if recuo and textos[0] and len(textos) == len(titulos) - recuo else 0
        if (
            "classe" not in leiaute.colunas.values()
            and len(cheios) == largura + 1
            and textos[0].isdigit()
            and e_faixa(textos[1], escrita=True)
        ):
            inicio = -1
        return dict(enumerate(celulas, inicio)) if len(cheios) > 1 else None

    def _linha(self, bloco: Bloco, local: str, celulas: list[Celula]) -> bool:
        leiaute, primeiro = bloco.leiaute, dobrar(next(filter(None, map(como_texto, celulas))))
        if not (linha := self._alinhar(leiaute, celulas)):
            return False
        numericas = [c.nome for c in leiaute.tipo.colunas if c.papel in ("valor", "medida")]
        precos = [
            como_texto(linha.get(j, ""))
            for j in [*leiaute.precos, *(j for j, n in leiaute.colunas.items() if n in numericas)]
        ]
        faixa = next((como_texto(linha.get(j, "")) for j, nome in leiaute.colunas.items() if nome == "ate"), "")
        com_numero = any(
            texto in TRACOS or (re.search(r"\d", texto) and len(texto) < 30 and not papel_de(texto)) for texto in precos
        )
        de_rodape = leiaute.tipo.nome == "faixas" and (RODAPE.match(primeiro) or _NOTA.match(primeiro))
        sem_precos = not any(precos) and not leiaute.por_faixas and not bloco.notas and not RODAPE.match(primeiro)
        sem_precos &= not any(papel_de(como_texto(celula)) == "variavel" for celula in celulas)
        if (
            de_rodape
            or (primeiro.startswith("total") and leiaute.tipo.nome != "valores")
            or not (com_numero or sem_precos or (faixa and e_faixa(faixa)))
        ):
            return False
        if self.titulo or self.ficha:
            if not (leiaute.por_faixas and e_faixa(faixa, escrita=True)):
                return False
            bloco = self._abrir(leiaute, local)  # tables stacked under one header
        if any(como_texto(celula) for j, celula in linha.items() if j >= len(leiaute.titulos)):
            bloco.problemas.append(
                Problema(local, "A linha tem mais células que o cabeçalho e não foi lida; confira o separador.")
            )
        else:
            bloco.linhas.append((local, linha))
        if "grupo" not in leiaute.colunas.values():  # else the block holds several tables
            limitar_linhas(len(bloco.linhas), local)
        return True

    def ler(self, local: str, brutas: list[Celula]) -> None:
        celulas: list[Celula] = [sem_marcas(celula) if isinstance(celula, str) else celula for celula in brutas]
        textos = [como_texto(celula) for celula in celulas]
        cheios = [texto for texto in textos if texto]
        if (
            not cheios
            or all(re.fullmatch(r":?-{2,}:?", texto) for texto in cheios)
            or _PAGINACAO.search(dobrar(" ".join(cheios)))
        ):
            return
        if len(cheios) == 2 and dobrar(cheios[0]) == "nota" and self.aberto:
            self.aberto.notas.append(f"\0{como_texto(brutas[1])}")
        elif (
            len(cheios) == 2
            and dobrar(cheios[0]) in _FICHA
            and not (self.aberto and self.aberto.leiaute.tipo.nome == "valores")
        ):
            self.ficha[_FICHA[dobrar(cheios[0])]] = cheios[1]
            self.titulo = self.candidato or self.titulo
        elif leiaute := reconhecer(textos):
            self._cabecalho(leiaute, local)
        elif self.aberto and self._linha(self.aberto, local, celulas):
            return
        elif (
            self.aberto
            and not self.titulo
            and not self.aberto.notas
            and any(papel_de(t) in ("variavel", "ate") for t in cheios)
            and not re.search(r"\d,\d|: ", " ".join(cheios))
        ):
            return  # a piece of a broken header
        else:
            texto = " ".join(cheios)
            if self.aberto and not self.titulo and re.match(r"\w{1,2} .*\d[,.]\d{2,6}$", texto):
                self.aberto.problemas.append(
                    Problema(local, f"{citar(texto)} parece uma linha da tabela, mas não pôde ser lida.")
                )
            else:
                self._texto(next(filter(None, map(como_texto, brutas))), texto)


def _desdobrar(leiaute: Leiaute, texto: str) -> dict[int, Celula] | None:
    """A row whose cells ran together: a class, a band or a name, and then as many prices as the header has."""
    nomes = list(leiaute.colunas.values())
    quantos = sum(nome in ("fixo", "variavel") for nome in nomes)
    partes = texto.split(" ")
    meio, precos = partes[1 : len(partes) - quantos], partes[len(partes) - quantos :]
    if (
        len(nomes) != quantos + 2
        or nomes[0] != "classe"
        or not meio
        or not all(_NUMERO.fullmatch(p) or p in TRACOS for p in precos)
    ):
        return None
    if leiaute.por_faixas:
        return (
            dict(zip(leiaute.colunas, [partes[0], " ".join(meio), *precos], strict=True))
            if e_faixa(" ".join(meio), escrita=True)
            else None
        )
    return (
        dict(zip(leiaute.colunas, [" ".join([partes[0], *meio]), "", *precos], strict=True))
        if "," in precos[-1]
        else None
    )


def recortar(folhas: list[Folha]) -> Recorte:
    recorte = Recorte()
    for folha in folhas:
        recorte.nova_folha()
        primeiro = len(recorte.blocos)
        for i, linha in enumerate(folha.linhas):
            recorte.ler(folha.local(i), linha)
        for bloco in recorte.blocos[primeiro:] if len(folhas) > 1 else ():
            bloco.titulo_da_aba = not bloco.titulo
            bloco.titulo = bloco.titulo or folha.nome.removeprefix("aba ")
    return recorte
