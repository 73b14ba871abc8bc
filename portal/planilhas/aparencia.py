"""Hidden and merged cells under a header: what the user does not see is neither counted nor dropped unsaid."""

from collections.abc import Mapping

from portal.calculo.colunas import Celula, como_data, como_texto
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar
from portal.planilhas.folha import Folha

_SAIDA = "Reexiba-a, se deve contar, ou exclua-a."


class Corpo:
    """A sheet's rows from `inicio` on, with the field of each column that is read."""

    def __init__(self, folha: Folha, inicio: int, campos: Mapping[int, Campo]) -> None:
        self.folha, self.campos = folha, campos
        self.causas = dict.fromkeys(folha.linhas_ocultas, f"A linha está oculta e tem dados. {_SAIDA}")
        """Why a row cannot be taken, should it hold data."""
        self._herdadas: dict[int, dict[int, Celula]] = {}
        for mescla in folha.mescladas:
            if mescla[2] >= inicio:
                self._desfazer(inicio, *mescla)

    def _desfazer(self, inicio: int, i: int, j: int, fim: int, direita: int) -> None:
        """A name or a date merged down holds for each row. An amount might be each row's, or their total."""
        lidas = [coluna for coluna in range(j, direita + 1) if coluna in self.campos]
        valor = self.folha.linhas[i][j]
        if not lidas or not como_texto(valor):
            return
        campo = self.campos[lidas[0]]
        for n in range(max(i, inicio), fim + 1) if i >= inicio else ():
            if len(lidas) > 1 or (fim > i and campo.tipo in ("numero", "inteiro")):
                causa = f"A célula de {citar(campo.rotulo)} está mesclada. Desfaça a mesclagem e preencha cada célula."
                self.causas.setdefault(n, causa)
            else:
                self._herdadas.setdefault(n, {})[lidas[0]] = valor

    def conferir(self, i: int) -> None:
        """Refuses a row of data that is on a hidden sheet, or has a value in a hidden column."""
        folha, linha = self.folha, self.folha.linhas[i]
        if folha.oculta:
            raise Recusa(f"A aba está oculta e tem dados. {_SAIDA}", folha.nome)
        for j in folha.colunas_ocultas:
            if j in self.campos and j < len(linha) and como_texto(linha[j]):
                causa = f"A coluna {citar(self.campos[j].rotulo)} está oculta e tem dados. {_SAIDA}"
                raise Recusa(causa, folha.local(i))

    def linha(self, i: int) -> list[Celula]:
        linha = list(self.folha.linhas[i])
        for j, valor in self._herdadas.get(i, {}).items():
            linha[j] = valor
        for j, campo in self.campos.items():
            if j < len(linha):
                linha[j] = no_campo(campo, linha[j])
        return linha


def no_campo(campo: Campo, celula: Celula) -> Celula:
    """A number of days as its date, where the field is one. As a month, 42025 might as well be 04/2025."""
    if campo.tipo not in ("data", "mes") or isinstance(celula, str):
        return celula
    data = como_data(celula)
    ambigua = campo.tipo == "mes" and como_texto(celula)[1:3] == "20" and data[:2] != "01"
    return celula if ambigua or data == como_texto(celula) else data
