"""Months across the top: whole, as in SIDRA's download, or by name with the year above them or on each row."""

from concessoes.indices.colunas import Coluna, e_numero, e_rotulo, tem_valor
from concessoes.indices.meses import ano_citado, ano_de, como_mes, e_titulo_de_ano, e_titulo_de_mes, mes_de, mes_sem_ano
from concessoes.indices.varredura import Varredura, juntar
from portal.calculo.colunas import Celula, como_texto
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar


def meses_da_linha(linha: list[Celula]) -> dict[int, str]:
    """By column, where the row is a header of months. A month with no year ends in a slash."""
    em_numero = any(map(e_titulo_de_ano, linha[:4])) and sum(map(e_numero, linha)) > 5
    soltos = {j: f"{n}/" for j, celula in enumerate(linha) if (n := mes_sem_ano(celula, em_numero=em_numero))}
    if len(set(soltos.values())) > 1:
        return soltos
    meses = {j: como_mes(celula) for j, celula in enumerate(linha) if mes_de(celula)}
    outros = sum(e_numero(celula) for j, celula in enumerate(linha) if j not in meses)
    return meses if len(meses) > outros else {}


def _estendidos(textos: list[str]) -> list[str]:
    """Each text carried over the blanks to its right, as a merge shows it."""
    atual = ""
    return [atual := texto or atual for texto in textos]


class _Faixa:
    """The rows under one header of months."""

    def __init__(self, varredura: Varredura, i: int, meses: dict[int, str], contexto: str) -> None:
        self.v, self.meses, self.contexto, self.i = varredura, meses, contexto, i
        self.subtitulos = [""] * len(varredura.linhas[i])
        self.anos = _estendidos([ano_de(celula) for celula in varredura.linhas[max(0, i - 1)]])
        self.ano, self.iniciada = ano_citado(contexto), False
        varredura.ver(i, meses)
        varredura.ver(i - 1, (j for j in meses if ano_de(varredura.linhas[max(0, i - 1)][j])))

    def subtitular(self, linha: list[Celula]) -> None:
        """Several measures under each month."""
        self.subtitulos = [como_texto(celula) for celula in linha]
        meses = _estendidos([self.meses.get(j, como_texto(c)) for j, c in enumerate(self.v.linhas[self.i])])
        self.meses = {j: mes for j, mes in enumerate(meses) if mes in self.meses.values() and self.subtitulos[j]}

    def ler(self, i: int, linha: list[Celula]) -> None:
        antes, self.iniciada = linha[: min(self.meses)], True
        titulados = [j for j, c in enumerate(self.v.linhas[self.i]) if como_texto(c) or j in self.meses]
        if not self.v.folha.nome and not self.v.girada and any(map(e_numero, linha[max(titulados) + 1 :])):
            raise Recusa("Há mais valores que meses; confira o separador.", self.v.local_da_linha(i))
        proprio = next(filter(None, map(ano_de, antes)), "")
        self.ano = proprio or self.ano
        self.v.ver(i, (j for j, celula in enumerate(antes) if ano_de(celula)))
        rotulo = juntar(como_texto(celula) for celula in antes if e_rotulo(celula) and not ano_de(celula))
        for j, mes in self.meses.items():
            modelo = Coluna(self.v.local_da_linha(i), juntar((rotulo, self.subtitulos[j])), self.contexto)
            if not mes.endswith("/"):
                self.v.guardar("", modelo, i, j, mes)
            elif ano := proprio or self.anos[j] or self.ano:
                self.v.guardar("", modelo, i, j, f"{mes}{ano}")


def ler(varredura: Varredura, titulo: str = "") -> None:
    faixa, acima = None, [titulo]
    for i, linha in enumerate(varredura.linhas):
        meses = meses_da_linha(linha)
        dentro: list[Celula] = [linha[j] for j in faixa.meses if tem_valor(linha[j])] if faixa else []
        if meses and (not faixa or not all(map(e_numero, dentro)) or not dentro or len(meses) >= len(faixa.meses)):
            variaveis = [texto for texto in acima if dobrar(texto).startswith("variavel")]
            contexto = juntar(variaveis[-1:] or acima, "\n") or (faixa.contexto if faixa else "")
            faixa, acima = _Faixa(varredura, i, meses, contexto), []
        elif faixa and any(map(e_numero, dentro)):
            faixa.ler(i, linha)
        elif faixa and not faixa.iniciada and dentro and len(dentro) == len(faixa.meses) and all(map(e_rotulo, dentro)):
            faixa.subtitular(linha)
        else:
            acima += [como_texto(c) for c in linha if e_rotulo(c) and not e_titulo_de_mes(c)]
