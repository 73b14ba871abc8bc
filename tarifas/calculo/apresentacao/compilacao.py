"""Every table in force on a day, whichever act set it, and what its files say of themselves."""

from dataclasses import dataclass
from datetime import date

from portal.calculo.datas import formatar_data
from portal.calculo.texto import enumerar
from tarifas.calculo.ato import Emissor
from tarifas.calculo.tabela import Tabela

AVISO = "Esta é uma compilação feita pelo portal, e não um ato. Valem os atos citados, como foram publicados."
COLUNAS_DA_ORIGEM = ("deliberacao", "versao", "vigente_desde")
ROTULOS_DA_ORIGEM = ("Ato que a fixou", "Versão do ato", "Tabela vigente desde")
ROTULO_DO_AVISO = "Sobre a compilação"
"""It also names the workbook's cover."""
ROTULO_DA_MUDANCA = "Mudança da tabela"
ROTULOS_DA_CAPA = (
    "Em vigor em",
    "Conforme publicado até",
    "Próxima mudança",
    "Atenção",
    "Dados ilustrativos",
    "Ato de origem",
)


@dataclass(frozen=True)
class Compilada:
    tabela: Tabela
    deliberacao: str
    ato: str
    """Its title."""
    versao: int
    vigente_desde: date
    ilustrativo: str
    mudanca: str
    """What the next change does to this table, if anything."""

    @property
    def origem(self) -> str:
        return f"{self.ato}, versão {self.versao}. Vigente desde {formatar_data(self.vigente_desde)}."


@dataclass(frozen=True)
class Compilacao:
    slug: str
    concessao: str
    agencia: Emissor
    em: date
    conhecido_em: date
    tabelas: tuple[Compilada, ...]
    mudanca: str
    ressalvas: tuple[str, ...]

    @property
    def titulo(self) -> str:
        return f"Tarifas em vigor em {formatar_data(self.em)} – {self.concessao}"

    @property
    def ilustrativo(self) -> str:
        return " ".join(dict.fromkeys(cada.ilustrativo for cada in self.tabelas if cada.ilustrativo))

    def origens(self) -> list[str]:
        """A sentence for each act. The one that sets most tables does not list them."""
        nomes: dict[str, list[str]] = {}
        for cada in self.tabelas:
            nomes.setdefault(cada.origem, []).append(cada.tabela.nome)
        if len(nomes) == 1:
            return [f"{origem} Fixa todas as tabelas." for origem in nomes]
        *menores, maior = sorted(nomes, key=lambda origem: len(nomes[origem]))
        listadas = [f"{origem} Fixa {enumerar(f'“{nome}”' for nome in nomes[origem])}." for origem in menores]
        return [*listadas, f"{maior} Fixa {'as demais tabelas' if nomes[maior][1:] else f'“{nomes[maior][0]}”'}."]
