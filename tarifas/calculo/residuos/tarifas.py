"""Solid waste: the base, its reajuste, the four categories and the RPU."""

from decimal import Decimal
from fractions import Fraction
from typing import Self

from pydantic import Field, model_validator

from portal.calculo.arredondamento import Modo, guardar, taxa
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Aliquota, Modelo, NaoNegativo, Percentual, Positivo, Valor, Variacao
from portal.calculo.numeros import dinheiro, formatar
from tarifas.calculo.proposta import Proposta, tabela_de
from tarifas.calculo.tabela import Tabela

CATEGORIAS = {"social": "Social", "residencial": "Residencial", "comercial": "Comercial", "publico": "Público"}
FU_PADRAO = {"social": Decimal(50), "residencial": Decimal(100), "comercial": Decimal(150), "publico": Decimal(150)}
_DE_UM_CICLO = {"tbr", "cg", "desconto_pct", "ipca_pct", "receitas_compartilhadas", "volume_faturado"}


def _item(numero: int) -> str:
    return f"Estrutura tarifária, item {numero}"


class EntradaResiduos(Modelo):
    base: Positivo | None = Field(
        None, title="Base de referência (R$/m³)", description="TBR × CG. Informe-a, ou os dois fatores."
    )
    tbr: Positivo | None = Field(None, title="TBR (R$/kg)")
    cg: Positivo | None = Field(None, title="CG (kg/m³)")
    id_pct: Percentual = Field(title="Indicador de desempenho, ID (%)")
    desconto_pct: Aliquota | None = Field(None, title="Desconto da proposta (%)", description="Só no primeiro cálculo.")
    ipca_pct: Variacao | None = Field(None, title="Índice de reajuste (%)")
    receitas_compartilhadas: NaoNegativo | None = Field(None, title="Receitas acessórias compartilhadas (R$)")
    volume_faturado: Positivo | None = Field(None, title="Água faturada no ano anterior (m³)")
    rpu: NaoNegativo = Field(Decimal("200.00"), title="RPU de referência (R$/t)")
    rpu_segue_id: bool = Field(True, title="O RPU segue o ID")
    parcela_de_desempenho_pct: Percentual = Field(Decimal(50), title="Parcela da tarifa sujeita ao ID (%)")
    franquia: Positivo = Field(Decimal(10), title="Volume da tarifa mínima (m³)")
    fu_social_pct: NaoNegativo = Field(FU_PADRAO["social"], title="Fator de uso: social (%)")
    fu_residencial_pct: NaoNegativo = Field(FU_PADRAO["residencial"], title="Fator de uso: residencial (%)")
    fu_comercial_pct: NaoNegativo = Field(FU_PADRAO["comercial"], title="Fator de uso: comercial (%)")
    fu_publico_pct: NaoNegativo = Field(FU_PADRAO["publico"], title="Fator de uso: público (%)")
    arredondamento: Modo = modo_de_arredondar()

    @model_validator(mode="after")
    def _coerente(self) -> Self:
        if (self.tbr or self.cg) if self.base else not (self.tbr and self.cg):
            raise Recusa("Informe a base, ou então a TBR e o CG.", "base")
        if self.receitas_compartilhadas and not self.volume_faturado:
            raise Recusa("É preciso para calcular o CAR.", "volume_faturado")
        return self


class TarifaDaCategoria(Modelo):
    minimo: Valor
    excedente: Valor


class TarifasDeResiduos(Proposta):
    base: Valor
    categorias: dict[str, TarifaDaCategoria]
    rpu: Valor


def _corrigir(caderno: Caderno, entrada: EntradaResiduos, nome: str, valor: Fraction, unidade: str) -> Fraction:
    if desconto := entrada.desconto_pct:
        feita = conta("{} × (1 − {}%)", valor, desconto)
        valor = caderno.passo(
            f"{nome} com o desconto", "valor × (1 − desconto)", feita, valor * (1 - taxa(desconto)), unidade, _item(1)
        )
    if (indice := entrada.ipca_pct) is not None:
        feita = conta("{} × (1 + {}%)", valor, Fraction(indice))
        valor = caderno.passo(
            f"{nome} com o índice", "valor × (1 + IR)", feita, valor * (1 + taxa(indice)), unidade, _item(5)
        )
    return valor


def _base(caderno: Caderno, entrada: EntradaResiduos) -> Fraction:
    if entrada.tbr and entrada.cg:
        tbr, cg = caderno.entrada("TBR", entrada.tbr, "R$/kg"), caderno.entrada("CG", entrada.cg, "kg/m³")
        base = caderno.passo("Base de referência", "TBR × CG", conta("{} × {}", tbr, cg), tbr * cg, "R$/m³", _item(1))
    else:
        base = caderno.entrada("Base de referência (TBR × CG)", Fraction(entrada.base or 0), "R$/m³")
    base = _corrigir(caderno, entrada, "Base", base, "R$/m³")
    if entrada.receitas_compartilhadas and entrada.volume_faturado:
        receitas = caderno.entrada("Receitas acessórias compartilhadas", entrada.receitas_compartilhadas, "R$")
        volume = caderno.entrada("Água faturada", entrada.volume_faturado, "m³")
        car = caderno.passo(
            "CAR",
            "receitas compartilhadas ÷ m³ faturados",
            conta("{} ÷ {}", receitas, volume),
            receitas / volume,
            "R$/m³",
            _item(5),
        )
        base = caderno.passo(
            "Base do novo ano", "base − CAR", conta("{} − {}", base, car), base - car, "R$/m³", _item(5)
        )
    if base <= 0:
        raise Recusa("O CAR consome toda a base da tarifa.", "receitas_compartilhadas")
    return base


def _categoria(caderno: Caderno, nome: str, tb: Fraction, fu_pct: Decimal, franquia: Decimal) -> TarifaDaCategoria:
    tarifa = caderno.passo(
        f"{nome} – Tarifa por m³", "TB × FU", conta("{} × {}%", tb, fu_pct), tb * taxa(fu_pct), "R$/m³", _item(1)
    )
    feita = conta("{} × {}", tarifa, franquia)
    minimo = caderno.passo(
        f"{nome} – Tarifa mínima", "tarifa × franquia", feita, tarifa * Fraction(franquia), "R$", "Tabela 1"
    )
    return TarifaDaCategoria(
        minimo=caderno.arredondar(f"{nome} – Mínimo publicado", minimo, 2, "R$"),
        excedente=caderno.arredondar(f"{nome} – Excedente publicado", tarifa, 3, "R$/m³"),
    )


def _tabelas(categorias: dict[str, TarifaDaCategoria], franquia: Decimal, rpu: Decimal) -> tuple[Tabela, ...]:
    linhas = ({"classe": CATEGORIAS[c], "franquia": franquia, **dict(tarifa)} for c, tarifa in categorias.items())
    notas = [
        "O volume faturado é a média do consumo de água dos dois meses anteriores.",
        "A categoria social é a das famílias inscritas no Cadastro Único.",
    ]
    return (
        tabela_de("rdo", "rdo", "Resíduos domiciliares (RDO)", linhas, notas=notas),
        tabela_de(
            "rpu",
            "rpu",
            "Resíduos públicos (RPU)",
            [{"classe": "RPU", "tonelada": rpu}],
            notas=["Preço igual para todos os municípios."],
        ),
    )


def calcular_residuos(entrada: EntradaResiduos) -> TarifasDeResiduos:
    caderno = Caderno("Tarifas de resíduos sólidos", entrada.arredondamento)
    caderno.dado("Indicador de desempenho (ID)", entrada.id_pct, "%")
    base, peso = _base(caderno, entrada), entrada.parcela_de_desempenho_pct
    desempenho = caderno.passo(
        "Fator de desempenho",
        "50% × (1 + ID)" if peso == 50 else "(1 − parcela) + parcela × ID",
        conta("{}% + {}% × {}%", 100 - peso, peso, entrada.id_pct),
        1 - taxa(peso) + taxa(peso) * taxa(entrada.id_pct),
        "",
        _item(1),
    )
    tb = caderno.passo(
        "Tarifa base", "TB = base × fator", conta("{} × {}", base, desempenho), base * desempenho, "R$/m³", _item(1)
    )
    categorias = {
        chave: _categoria(caderno, nome, tb, getattr(entrada, f"fu_{chave}_pct"), entrada.franquia)
        for chave, nome in CATEGORIAS.items()
    }
    rpu = praticado = _corrigir(
        caderno, entrada, "RPU", caderno.entrada("RPU de referência", Fraction(entrada.rpu), "R$/t"), "R$/t"
    )
    if entrada.rpu_segue_id:
        praticado = caderno.passo(
            "RPU com o ID", "RPU × fator", conta("{} × {}", rpu, desempenho), rpu * desempenho, "R$/t", _item(2)
        )
    tonelada = caderno.arredondar("RPU publicado", praticado, 2, "R$/t")
    publicada = caderno.arredondar("Base informada no ato", base, 6, "R$/m³")
    caderno.nota("O ano seguinte parte da base sem arredondamento e sem o ID. O CAR não incide sobre o RPU.")
    return TarifasDeResiduos(
        base=publicada,
        categorias=categorias,
        rpu=tonelada,
        tabelas=_tabelas(categorias, entrada.franquia, tonelada),
        artigos=(
            f"A base de referência é de {dinheiro(publicada)}/m³, e o indicador de desempenho, de "
            f"{formatar(entrada.id_pct)}%.",
        ),
        estado=entrada.com(base=guardar(base), tbr=None, cg=None, rpu=guardar(rpu)).model_dump(
            mode="json", exclude=_DE_UM_CICLO
        ),
        memoria=caderno.fechar(),
    )
