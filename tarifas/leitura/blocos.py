"""Cuts a document into blocks: a title, a header, rows, and the notes below them."""

import re

from portal.calculo.colunas import TRACOS, Celula, como_texto
from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar
from portal.planilhas.leitura import Folha
from portal.planilhas.registros import RODAPE
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA, compilacao
from tarifas.calculo.faixas import e_faixa
from tarifas.leitura.cabecalhos import Leiaute, papel_de, reconhecer
from tarifas.leitura.geral.bloco import Bloco as Bloco
from tarifas.leitura.geral.bloco import desdobrar, outro_cabecalho, parte_do_zero, terminou
from tarifas.leitura.geral.celulas import de_numeros, e_banda, e_regua, e_valor
from tarifas.leitura.geral.celulas import sem_marcas as sem_marcas
from tarifas.leitura.geral.dizeres import tributos, unidade_estranha
from tarifas.leitura.geral.filas import Fila, filas_de
from tarifas.leitura.geral.lados import em_pilha
from tarifas.leitura.geral.minimo import e_fixa
from tarifas.leitura.geral.titulos import cabecalho_em
from tarifas.leitura.lido import Posicao, limitar_linhas

_FICHA = {dobrar(rotulo): nome for nome, rotulo in ROTULOS_DA_FICHA.items()} | {
    "moeda": "moeda",
    "casas decimais": "casas",
    "dados ilustrativos": "",
    **dict.fromkeys(
        map(dobrar, (*compilacao.ROTULOS_DA_ORIGEM, compilacao.ROTULO_DA_MUDANCA, compilacao.ROTULO_DO_AVISO)), ""
    ),
}
_DA_CAPA = ("Versão", "Concessionária", "Vigência desde", "Publicação", "Ementa")
_SEM_NUMEROS = ("unidade", "icms", "regra")
_ANEXO = re.compile(r"anexo (\d{1,3}|[ivx]{1,5})\b[ .:–—-]*", re.IGNORECASE)
_ROMANOS = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx".split()  # noqa: SIM905
_NOTA = re.compile(r"\(?\w{1,2}\) |notas?\b|obs\b")
_PAGINACAO = re.compile(r"\b(pagina|folha) \d+( de \d+)?$|^sha-256")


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
        self.de_prosa: set[Posicao] = set()
        self.explicadas: set[Posicao] = set()
        """The cells of pagination and of annex headings."""
        self.origens: dict[str, set[Posicao]] = {}
        """Of each text seen since the last header."""
        self.fila = Fila("", [], {})
        self.anexo, self.titulo_do_anexo = 1, ""
        self.nova_folha()

    def nova_folha(self) -> None:
        self.aberto: Bloco | None = None
        self.titulo = self.candidato = self.cabecalho_do_anexo = ""
        self.ficha: dict[str, str] = {}
        self.previas: list[str] = []
        self.de_ficha: set[Posicao] = set()

    @property
    def _aqui(self) -> set[Posicao]:
        return set(self.fila.origens.values())

    def _abrir(self, leiaute: Leiaute, local: str) -> Bloco:
        if not self.titulo and self.candidato and self.aberto and self.aberto.notas[-1:] == [self.candidato]:
            self.aberto.notas.pop()
            self.aberto.de_textos -= self.origens.get(self.candidato, set())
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
        bloco.de_textos = self.de_ficha.union(*(self.origens.get(texto, ()) for texto in (titulo, *self.previas)))
        self.origens = {}
        self.nova_folha()
        self.blocos.append(bloco)
        self.aberto = bloco
        return bloco

    def _empilhar(self, anterior: Bloco, local: str) -> Bloco:
        """Another table under the same header."""
        bloco = self._abrir(anterior.leiaute, local)
        bloco.de_titulos, bloco.titulo_comum = anterior.de_titulos, anterior.titulo_comum
        if not anterior.linhas and not anterior.problemas:
            del self.blocos[-2]
            bloco.titulo_comum, bloco.notas = anterior.titulo, anterior.notas + bloco.notas
            bloco.cabecalho_do_anexo, bloco.ficha = anterior.cabecalho_do_anexo, anterior.ficha | bloco.ficha
            bloco.de_textos |= anterior.de_textos
        return bloco

    def cabecalho(self, leiaute: Leiaute, local: str, origens: dict[int, set[Posicao]]) -> None:
        """A header repeated with nothing new above it goes on with the same table, unless its columns differ."""
        bloco = self.aberto
        if (
            not bloco
            or self.titulo
            or self.ficha
            or (self.candidato and bloco.linhas)
            or bloco.leiaute.tipo != leiaute.tipo
            or (bloco.linhas and outro_cabecalho(bloco.leiaute, leiaute))
        ):
            bloco = self._abrir(leiaute, local)
        for j, suas in origens.items():
            bloco.de_titulos.setdefault(j, set()).update(suas)
        if len(origens) == 1:  # a header whose cells ran together
            bloco.de_textos.update(*origens.values())

    def _titulo(self, texto: str) -> None:
        if anexo := _ANEXO.match(texto):
            numero = anexo[1].lower()
            self.explicadas |= self._aqui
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
            self.explicadas |= self._aqui
            self.cabecalho_do_anexo = f"{self.cabecalho_do_anexo} {texto}".strip()
        else:
            self.titulo = texto

    def _antecipa(self, texto: str) -> bool:
        """Whether it is a note printed above its table: one on the billing rule, or on taxes."""
        sob_titulo = bool(self.titulo or self.candidato)
        if re.search("cascata|independente", dobrar(texto)):
            return sob_titulo or len(texto) < 200
        return sob_titulo and len(texto) < 100 and not self.prosa[1:] and bool(tributos(texto))

    def _texto(self, bruto: str, texto: str) -> None:
        simples = dobrar(texto)
        if not re.search("[a-z]{2}", simples):
            return
        self.origens[texto] = self._aqui
        if _e_titulo(bruto, texto):
            self.de_prosa |= set() if self.titulo_do_anexo else self._aqui
            self._titulo(texto)
        elif self.aberto and not self.titulo:
            self.aberto.notas.append(texto)
            self.aberto.de_textos |= self._aqui
            solto = len(texto) < 100 and not re.search(r"[.:;=]$|[:=] ", texto) and texto[0].isupper()
            self.candidato = texto if solto and not _NOTA.match(simples) and not RODAPE.match(simples) else ""
        elif self._antecipa(texto):
            self.previas.append(texto)
        else:
            self.de_prosa |= set() if self.titulo_do_anexo else self._aqui
            self.prosa += [] if self.titulo_do_anexo else [texto]
            self.candidato = self.candidato or (texto if len(texto) < 200 else "")

    def _alinhar(self, leiaute: Leiaute, celulas: list[Celula]) -> dict[int, Celula] | None:
        """The row's cells by header column, with index -1 for a class that the header leaves out. None if
        it is no row.
        """
        textos, titulos = [como_texto(celula) for celula in celulas], leiaute.titulos
        cheios = [texto for texto in textos if texto]
        if len(cheios) == 1 and leiaute.tipo.nome == "faixas":
            return desdobrar(leiaute, cheios[0])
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
            texto in TRACOS
            or e_valor(texto)
            or (re.search(r"\d|^#", texto) and len(texto) < 30 and not papel_de(texto))
            for texto in precos
        )
        de_rodape = leiaute.tipo.nome == "faixas" and (RODAPE.match(primeiro) or _NOTA.match(primeiro))
        sem_precos = not any(precos) and not leiaute.por_faixas and not bloco.notas and not RODAPE.match(primeiro)
        sem_precos &= not any(papel_de(como_texto(celula)) == "variavel" for celula in celulas)
        sem_precos &= not any(e_valor(como_texto(celula)) for celula in celulas[1:])
        limites = [como_texto(linha.get(j, "")) for j, n in leiaute.colunas.items() if n in ("de", "ate", "classe")]
        if (
            de_rodape
            or (leiaute.por_faixas and not any(limites) and terminou(bloco))
            or (primeiro.startswith("total") and leiaute.tipo.nome != "valores")
            or not (com_numero or sem_precos or e_banda(faixa) or (e_faixa(faixa) and not terminou(bloco)))
        ):
            return False
        comeca = leiaute.por_faixas and (e_banda(faixa) or e_fixa(faixa) or "de" in leiaute.colunas.values())
        if (
            self.titulo
            or self.ficha
            or (self.candidato and comeca and (not bloco.linhas or terminou(bloco) or parte_do_zero(faixa)))
        ):
            if not comeca:
                return False
            bloco = self._empilhar(bloco, local)
        if como_texto(linha.get(len(leiaute.titulos), "")):
            self._acusar(bloco, "A linha tem mais células que o cabeçalho e não foi lida; confira o separador.")
        else:
            bloco.linhas.append((local, linha))
            self._anotar(bloco, linha)
        if "grupo" not in leiaute.colunas.values():  # else the block holds several tables
            limitar_linhas(len(bloco.linhas), local)
        return True

    def _anotar(self, bloco: Bloco, linha: dict[int, Celula]) -> None:
        recuo, corrida = min(linha), len(self.fila.cheias) == 1
        for j, celula in linha.items():
            if bloco.leiaute.colunas.get(j) in _SEM_NUMEROS and e_valor(como_texto(celula)):
                continue
            origem = self.fila.origens.get(j - recuo)
            suas = self._aqui if corrida else [origem] if origem else []
            bloco.de_linhas.setdefault((self.fila.local, j), set()).update(suas)

    def _acusar(self, bloco: Bloco, mensagem: str) -> None:
        bloco.problemas.append(Problema(self.fila.local, mensagem))
        bloco.acusadas |= self._aqui

    def rotulada(self, fila: Fila) -> bool:
        """Whether it is one of the labelled rows that the portal writes around a table."""
        if len(cheios := list(fila.cheias.values())) != 2:
            return False
        if dobrar(cheios[0]) == "nota":
            return bool(self.aberto)
        de_valores = self.aberto and self.aberto.leiaute.tipo.nome == "valores"
        return dobrar(cheios[0]) in _FICHA and not de_valores

    def _rotulo(self, rotulo: str, valor: str) -> None:
        if dobrar(rotulo) == "nota" and self.aberto:
            self.aberto.notas.append(f"\0{como_texto(self.fila.brutas[max(self.fila.cheias)])}")
            self.aberto.de_textos |= self._aqui
        else:
            self.ficha[_FICHA[dobrar(rotulo)]] = valor
            self.de_ficha |= self._aqui
            self.titulo = self.candidato or self.titulo

    def _avulsa(self, cheios: list[str]) -> None:
        """A row of no table. One of figures is left for the sobras."""
        texto, bloco = " ".join(cheios), None if self.titulo else self.aberto
        de_titulos = any(papel_de(t) in ("variavel", "ate") for t in cheios) and not re.search(r"\d,\d|: ", texto)
        if bloco and re.match(r"\w{1,2} .*\d[,.]\d{2,6}$", texto):
            self._acusar(bloco, f"{citar(texto)} parece uma linha da tabela, mas não pôde ser lida.")
        elif de_numeros(cheios):
            self.de_prosa |= self._aqui if re.fullmatch(r"\d{1,2}", texto) else set()  # an act's page number
        elif bloco and not bloco.notas and de_titulos and (len(cheios) > 1 or not bloco.linhas or "$" in texto):
            if not tributos(texto) and not unidade_estranha(texto):  # a piece of a broken header
                bloco.de_textos |= self._aqui
        else:
            self._texto(next(filter(None, map(como_texto, self.fila.brutas))), texto)

    def ler(self, local: str, brutas: list[Celula]) -> None:
        self.ler_fila(Fila(local, brutas, {}))

    def ler_fila(self, fila: Fila) -> None:
        self.fila, cheios = fila, list(fila.cheias.values())
        if e_regua(cheios):
            return
        if _PAGINACAO.search(dobrar(" ".join(cheios))) and not de_numeros(cheios):
            self.explicadas |= self._aqui
        elif self.rotulada(fila):
            self._rotulo(*cheios)
        elif leiaute := reconhecer(fila.textos):
            self.cabecalho(leiaute, fila.local, {j: {origem} for j, origem in fila.origens.items()})
        elif not (self.aberto and self._linha(self.aberto, fila.local, fila.celulas)):
            self._avulsa(cheios)


def _percorrer(recorte: Recorte, filas: list[Fila]) -> None:
    i, sobretitulo = 0, None
    while i < len(filas):
        if not recorte.rotulada(filas[i]) and (achado := cabecalho_em(filas, i, sobretitulo)):
            recorte.cabecalho(achado.leiaute, filas[i].local, achado.origens)
            i, sobretitulo = achado.fim, achado.sobretitulo
        else:
            recorte.ler_fila(filas[i])
            i += 1


def recortar(folhas: list[Folha]) -> Recorte:
    recorte = Recorte()
    for f, folha in enumerate(folhas):
        recorte.nova_folha()
        primeiro = len(recorte.blocos)
        filas = list(filas_de(f, folha))
        if folha.nome == "aba Sobre o ato" and any("chave" in bloco.ficha for bloco in recorte.blocos):
            capa = [fila for fila in filas if len(fila.cheias) == 1 or fila.cheias.get(0) in _DA_CAPA]
            recorte.explicadas.update(*(fila.origens.values() for fila in capa))
        if folha.nome == f"aba {compilacao.ROTULO_DO_AVISO}":
            capa = [fila for fila in filas if len(fila.cheias) == 1 or fila.cheias.get(0) in compilacao.ROTULOS_DA_CAPA]
            recorte.explicadas.update(*(fila.origens.values() for fila in capa))
            filas = [fila for fila in filas if fila not in capa]
        _percorrer(recorte, em_pilha(filas))
        for bloco in recorte.blocos[primeiro:] if len(folhas) > 1 else ():
            bloco.titulo_da_aba = not bloco.titulo
            bloco.titulo = bloco.titulo or folha.nome.removeprefix("aba ")
    return recorte
