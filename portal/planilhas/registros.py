"""Rows under a header, found wherever it is and whatever the order and spelling of its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from portal.calculo.colunas import Celula, como_texto, e_erro
from portal.calculo.descricao import Campo, descrever, em_palavras, ler_colunas
from portal.calculo.erros import Problema, Recusa
from portal.calculo.modelo import Modelo
from portal.calculo.texto import citar, dobrar, enumerar, palavras
from portal.planilhas.aparencia import Corpo
from portal.planilhas.leitura import Folha, ler_planilha

M = TypeVar("M", bound=Modelo)
LINHAS_ATE_O_CABECALHO = 50
PROBLEMAS_MOSTRADOS = 50
RODAPE = re.compile(
    r"(#(?!n/|div/|[a-z_]+[!?]|##)|\*|(fontes?|notas?|obs|observac\w+|(sub)?tota(l|is)|gerado|emitido|exportado|pagina|fim)\b)"
)
_LIGACOES = {"de", "da", "do", "das", "dos", "em", "o", "a"}


@dataclass(frozen=True)
class Registro:
    local: str
    celulas: dict[str, Celula]


def nome_de_coluna(texto: str) -> str:
    """Without accents, case, units in brackets or linking words."""
    termos = palavras(re.sub(r"\([^)]*\)|\[[^]]*\]", " ", texto))
    return "".join(termo for termo in termos if termo not in _LIGACOES or len(termos) == 1)


def mapear(cabecalho: Sequence[Celula], campos: Sequence[Campo]) -> dict[int, str]:
    """Column index to field name. A column's whole label counts before its label without units."""
    exatos = {dobrar(texto): campo.nome for campo in campos for texto in (campo.nome, campo.rotulo)}
    nomes = {nome_de_coluna(t): c.nome for c in reversed(campos) for t in (*c.apelidos, c.rotulo, c.nome)}
    textos = map(como_texto, cabecalho)
    return {
        i: nome for i, t in enumerate(textos) if t and (nome := exatos.get(dobrar(t)) or nomes.get(nome_de_coluna(t)))
    }


def achar_cabecalho(folha: Folha, campos: Sequence[Campo]) -> tuple[int, dict[int, str]]:
    candidatas = [(i, mapear(linha, campos)) for i, linha in enumerate(folha.linhas[:LINHAS_ATE_O_CABECALHO])]
    indice, mapa = max(candidatas, key=lambda par: len(par[1]), default=(0, {}))
    if faltam := [campo.rotulo for campo in campos if campo.obrigatorio and campo.nome not in mapa.values()]:
        raise Recusa(f"Falta no cabeçalho: {enumerar(faltam)}.", folha.local(indice))
    for campo in campos:
        if list(mapa.values()).count(campo.nome) > 1:
            raise Recusa(f"Há mais de uma coluna para {citar(campo.rotulo)}.", folha.local(indice))
    return indice, mapa


def e_rodape(textos: Sequence[str]) -> bool:
    """A note, a source or a total; or one cell alone with no figure in it."""
    cheias = [texto for texto in textos if texto]
    if cheias and e_erro(cheias[0]):
        return False
    return not cheias or bool(RODAPE.match(dobrar(cheias[0]))) or (len(cheias) == 1 and not re.search(r"\d", cheias[0]))


def _conferir_sobras(folha: Folha, indice: int, mapa: dict[int, str], campos: Sequence[Campo]) -> None:
    """A misspelt optional column must not pass for an absent one, whose values would count as zero."""
    if not (ausentes := [c.rotulo for c in campos if c.tipo == "numero" and c.nome not in mapa.values()]):
        return
    for j, titulo in enumerate(map(como_texto, folha.linhas[indice])):
        abaixo = (como_texto(linha[j]) for linha in folha.linhas[indice + 1 : indice + 20] if j < len(linha))
        if titulo and j not in mapa and any(re.fullmatch(r"(\w+\$ ?)?\d[\d.,]+", texto) for texto in abaixo):
            causa = f"A coluna {citar(titulo)} não foi reconhecida. Retire-a, ou chame-a de {enumerar(ausentes, 'ou')}."
            raise Recusa(causa, folha.local(indice))


def ler_registros(folha: Folha, campos: Sequence[Campo], *, livres: bool = False) -> list[Registro]:
    """With `livres`, columns that match no field are kept too, under their own header."""
    indice, mapa = achar_cabecalho(folha, campos)
    cabecalho = [como_texto(celula) for celula in folha.linhas[indice]]
    if livres:
        mapa = {i: texto for i, texto in enumerate(cabecalho) if texto} | mapa
    _conferir_sobras(folha, indice, mapa, campos)
    largura = max((i + 1 for i, texto in enumerate(cabecalho) if texto), default=0)
    exigidas = sum(campo.obrigatorio for campo in campos)
    por_nome = {campo.nome: campo for campo in campos}
    corpo = Corpo(folha, indice + 1, {j: por_nome.get(n) or Campo(n, n, "numero") for j, n in mapa.items()})
    registros, problemas = [], []
    for i, linha in enumerate(folha.linhas[indice + 1 :], indice + 1):
        textos = [como_texto(celula) for celula in linha]
        # A full row is data even if it starts like a footer: a plaza may be called Fonte Nova.
        cheia = sum(map(bool, textos)) >= max(2, exigidas) and not dobrar(textos[0]).startswith(("total", "# "))
        if textos == cabecalho or (e_rodape(textos) and not cheia):
            continue
        if any(textos[largura:]):
            raise Recusa("A linha tem mais células que o cabeçalho; confira o separador.", folha.local(i))
        corpo.conferir(i)
        problemas += [Problema(folha.local(i), corpo.causas[i])] if i in corpo.causas else []
        linha = corpo.linha(i)
        registros.append(Registro(folha.local(i), {nome: linha[j] for j, nome in mapa.items() if j < len(linha)}))
    if problemas:
        raise Recusa(problemas[:PROBLEMAS_MOSTRADOS])
    return registros


def registros_do_arquivo(conteudo: bytes, campos: Sequence[Campo]) -> list[Registro]:
    """From every sheet that has the header."""
    registros, recusas = [], []
    for folha in ler_planilha(conteudo):
        try:
            achar_cabecalho(folha, campos)
        except Recusa as recusa:
            recusas.append(recusa)
        else:
            registros += ler_registros(folha, campos)
    if not registros:
        raise recusas[0] if recusas else Recusa("O arquivo não tem linhas de dados.")
    return registros


def ler_modelos(conteudo: bytes, modelo: type[M]) -> list[tuple[str, M]]:
    """Every row with its place, or a refusal that lists the bad cells."""
    campos = descrever(modelo)
    registros = registros_do_arquivo(conteudo, campos)
    lidos, problemas = [], []
    for registro, dados in zip(registros, ler_colunas(campos, [r.celulas for r in registros]), strict=True):
        ruins = [Problema(nome, str(valor)) for nome, valor in dados.items() if isinstance(valor, Recusa)]
        try:
            if ruins:
                raise Recusa(ruins)
            lidos.append((registro.local, modelo.ler(dados)))
        except Recusa as recusa:
            for problema in recusa.problemas:
                local = ", ".join(filter(None, (registro.local, em_palavras(campos, problema.local))))
                problemas.append(Problema(local, problema.mensagem))
        if len(problemas) >= PROBLEMAS_MOSTRADOS:
            break
    if problemas:
        raise Recusa(problemas)
    return lidos
