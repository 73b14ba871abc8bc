"""From a document's blocks to its tables, each with its title, key, billing rule and notes."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from portal.calculo.colunas import como_texto
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import marca_decimal
from portal.calculo.texto import citar, dobrar, em_chave
from portal.planilhas.leitura import Folha
from tarifas.calculo.conferencia.faixas import saltos
from tarifas.calculo.dispositivos import separar
from tarifas.calculo.faixas import valores_por_m3
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import REGRAS
from tarifas.leitura import ficha
from tarifas.leitura.ato import tabelas as com_tabelas
from tarifas.leitura.ato.leitor import Texto
from tarifas.leitura.blocos import Bloco, recortar
from tarifas.leitura.faixas import Linhas, Parte, partes_do_bloco
from tarifas.leitura.geral import ditos, esgoto
from tarifas.leitura.geral.casas import casas_impressas
from tarifas.leitura.geral.dizeres import tributos
from tarifas.leitura.geral.series import Serie
from tarifas.leitura.geral.sobras import sobras_de
from tarifas.leitura.leitores import LEITORES, Leitor, aplicar, sem
from tarifas.leitura.lido import Lida, Lido, montar

TABELAS_MAXIMAS = 500


def presumir_regra(tabela: Tabela) -> str:
    """An independente table is built so that the bill barely moves across a limit. Anything else is em cascata."""
    fixos = [linha.get("fixo") for linha in tabela.linhas]
    if len(set(fixos) - {None}) < 2:
        return "cascata"
    sem_fixo = {i for i, fixo in enumerate(fixos) if fixo is None}  # a blank says nothing of its two limits
    limites = {tabela.numero(i, "ate") for i in range(len(fixos) - 1) if not sem_fixo & {i, i + 1}}
    quebras = [salto for salto in saltos(tabela) if salto.passa_de(1) and salto.limite in limites]
    return "independente" if limites and 2 * len(quebras) <= len(limites) else "cascata"


def _montar(bloco: Bloco, linhas: Linhas, campos: dict[str, Any]) -> Lida:
    """The portal's own sheets pad their prices, and state the places apart."""
    tipo = bloco.leiaute.tipo
    return montar(tipo, linhas, campos, casas=None if "chave" in bloco.ficha else partial(casas_impressas, tipo))


def _de_faixas(bloco: Bloco, parte: Parte, campos: dict[str, Any], lido: Lido) -> Lida:
    linhas = parte.linhas
    notas, primeira = campos["notas"], linhas[0][1]
    dita = ficha.regra_dita(" ".join([como_texto(primeira.get("regra", "")), campos["titulo"], *bloco.notas]))
    por_excedente = any("excedente" in dobrar(como_texto(celulas.get("ate", ""))) for _, celulas in linhas)
    regra = (
        "por_classe"
        if not bloco.leiaute.por_faixas
        else "independente"
        if len(linhas) == 1
        else dita or ("cascata" if por_excedente else None)
    )
    com_icms = dobrar(como_texto(primeira.get("icms", ""))) in ("sim", "s", "true", "1")
    deduzidos: dict[str, Any] = {
        "regra": regra,
        "inclui": ditos.inclusoes(bloco, parte, ficha.inclusoes_ditas(notas) + ["icms"] * com_icms),
        "esgoto_pct": parte.esgoto_pct or esgoto.percentual_das_notas(notas),
        "mercado": {"teto": "cativo", "margem": "cativo", "tusd": "livre"}.get(campos["chave"].split("-")[0]),
    }
    if ficha.manda_acrescer(notas) and len(citados := {valor for nota in notas for valor in valores_por_m3(nota)}) == 1:
        deduzidos["acrescimo"] = citados.pop()
    if periodo := ditos.periodo(bloco, parte):
        campos = {"periodo": periodo} | campos
    completa = "chave" in bloco.ficha
    lida = _montar(bloco, linhas, campos if completa else deduzidos | campos)
    if not completa:
        ditos.conferir(bloco, parte, lida, lido)
    lida.presumidos |= {"mercado", *([] if dita or por_excedente else ["regra"])} - campos.keys()
    lida.expressos |= campos.keys() & {"periodo"}
    if not lida.tabela.regra:
        lida.tabela = lida.tabela.com(regra=(presumida := presumir_regra(lida.tabela)))
        aviso = (
            f"O arquivo não diz a regra de faturamento de {citar(lida.tabela.nome)}; presumiu-se "
            f"“{REGRAS[presumida]}”. Confirme."
        )
        lida.aviso_da_regra = Problema(bloco.local, aviso)
        lido.avisos.append(lida.aviso_da_regra)
    return lida


def _partes(bloco: Bloco) -> list[Parte]:
    if bloco.leiaute.tipo.nome == "faixas":
        return [parte for parte in partes_do_bloco(bloco) if parte.linhas]
    colunas = bloco.leiaute.colunas
    linhas: Linhas = [(local, {nome: x.get(j, "") for j, nome in colunas.items()}) for local, x in bloco.linhas]
    return [Parte("", Serie({}), linhas, bloco.usadas([local for local, _ in linhas], list(colunas)))] * bool(linhas)


def _nomes(bloco: Bloco, parte: Parte) -> dict[str, str]:
    """A segment's own name needs no title before it."""
    proprio = parte.grupo or parte.serie.sobretitulo or dobrar(parte.nome).startswith("segmento")
    titulo = " – ".join(filter(None, (parte.nome,) if proprio and parte.nome else (bloco.titulo, parte.nome)))
    chave, acima = ficha.chave_de(titulo, bloco.titulo_do_anexo), parte.serie.sobretitulo
    if dobrar(acima).startswith("margem"):
        chave = f"margem-{chave.removeprefix('teto-')}"
    if acima and (com := [nome for nome, sim in tributos(acima).items() if sim]):
        chave = em_chave(f"{chave[:50]} com {' '.join(com)}")
    return {"titulo": " – ".join(filter(None, (bloco.titulo_comum, titulo, acima))), "chave": chave}


def _ler_bloco(bloco: Bloco, lido: Lido) -> None:
    notas, impressa = ficha.separar_notas(bloco.notas)
    explicitos = ficha.campos_da_ficha(impressa | bloco.ficha)
    moeda = re.search(r"\b(?!US)[A-Z][a-zA-Z]{0,2}\$", " ".join(bloco.leiaute.titulos))
    de_faixas = bloco.leiaute.tipo.nome == "faixas"
    for n, parte in enumerate(_partes(bloco)):
        campos = _nomes(bloco, parte) | {"anexo": bloco.anexo, "notas": notas, "moeda": moeda[0] if moeda else "R$"}
        campos |= explicitos
        lida = _de_faixas(bloco, parte, campos, lido) if de_faixas else _montar(bloco, parte.linhas, campos)
        supostos = {
            "anexo": not bloco.titulo_do_anexo,
            "moeda": not moeda,
            "titulo": bloco.titulo_da_aba and not parte.nome,
        }
        lida.presumidos |= {campo for campo, suposto in supostos.items() if suposto and campo not in explicitos}
        lida.cabecalho, lida.usadas = "" if n else bloco.cabecalho_do_anexo, parte.usadas
        lido.lidas.append(lida)
        if len(lido.lidas) > TABELAS_MAXIMAS:
            raise Recusa(f"O arquivo passa do limite de {TABELAS_MAXIMAS} tabelas.")
    lido.avisos += dict.fromkeys(bloco.avisos)
    if not bloco.linhas and not bloco.problemas and not bloco.leiaute.precos:
        bloco.problemas.append(Problema(bloco.local, "Há um cabeçalho de tabela sem nenhuma linha legível."))
    lido.soltos += [
        (problema, len(lido.lidas) - 1 if bloco.linhas and lido.lidas else None)
        for problema in dict.fromkeys(bloco.problemas)
    ]


def _avisar_de_pontos(lido: Lido) -> None:
    celulas = [
        (lida.locais[i], t)
        for lida in lido.lidas
        for i, linha in enumerate(lida.textos)
        for n, t in linha.items()
        if n in ("fixo", "variavel")
    ]
    com_ponto = [(local, texto) for local, texto in celulas if marca_decimal(texto) == "ponto"]
    if len(com_ponto) < sum(marca_decimal(texto) == "virgula" for _, texto in celulas):
        lido.avisos += [
            Problema(local, f"{citar(t)} tem ponto decimal, que o resto do arquivo não usa; só há essa leitura.")
            for local, t in com_ponto
        ]


def _distinguir_chaves(lido: Lido) -> None:
    vezes: Counter[str] = Counter()
    for lida in lido.lidas:
        vezes[chave := lida.tabela.chave] += 1
        if vezes[chave] > 1:
            lida.tabela = lida.tabela.com(chave=f"{chave[:70].strip('-')}-{vezes[chave]}")


def interpretar(folhas: list[Folha], primeiros: Sequence[Leitor] = (), texto: Texto | None = None) -> Lido:
    """`primeiros` read before any other, as staff's own marks do. Only they see the rows of the act's `texto`."""
    lido = Lido(folhas=folhas)
    do_ato = com_tabelas.posicoes(texto, lido) if texto else set()
    recorte = recortar(aplicar(LEITORES, list(sem(aplicar(primeiros, folhas, lido), do_ato)), lido))
    lido.anexos = recorte.anexos
    lido.dispositivos = list(texto.ato.dispositivos) if texto else separar("\n".join(recorte.prosa))[0]
    por_bloco = []
    for bloco in recorte.blocos:
        antes = len(lido.lidas)
        _ler_bloco(bloco, lido)
        por_bloco.append(lido.lidas[antes:])
    for setor in SETORES.values():
        setor.ao_ler(lido)
    _avisar_de_pontos(lido)
    _distinguir_chaves(lido)
    for lidas in por_bloco:
        lido.avisos += esgoto.ligar(lidas)
    e_ato = any(dispositivo.marca for dispositivo in lido.dispositivos)
    explicadas = recorte.explicadas.union(*(bloco.acusadas for bloco in recorte.blocos))
    lido.sobras += list(sobras_de(lido, explicadas | do_ato | (recorte.de_prosa if e_ato else set())))
    if texto:
        com_tabelas.completar(texto, lido, explicadas)
    return lido
