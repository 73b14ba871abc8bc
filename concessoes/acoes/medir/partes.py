"""Who may take each step, and who is told of it."""

from collections.abc import Callable
from datetime import date

from django.contrib.auth.models import User

from concessoes.models import Medicao, Municipio
from concessoes.models.acesso import emails_de, empresa_em, municipios_proprios
from concessoes.models.medicao import Fase
from portal.acoes.avisar import avisar
from portal.calculo.erros import SemPermissao
from portal.calculo.numeros import dinheiro, formatar
from portal.models.evento import registrar

ANALISADAS = tuple(fase for fase in Fase if fase != Fase.ENVIADA)
PASSOS: dict[str, tuple[str, tuple[Fase, ...]]] = {
    "aprovar": ("municipio", (Fase.ENVIADA,)),
    "retificar": ("municipio", (Fase.ENVIADA,)),
    "rejeitar_pesagem": ("municipio", (Fase.ENVIADA,)),
    "aceitar_pesagem": ("municipio", (Fase.ENVIADA,)),
    "faturar": ("concessionaria", (Fase.APROVADA, Fase.RETIFICADA, Fase.DEVOLVIDA)),
    "devolver": ("municipio", (Fase.FATURADA,)),
    "pagar": ("municipio", (Fase.FATURADA, Fase.ENVIADA)),
    "contestar": ("concessionaria", ANALISADAS),
    "reabrir": ("agencia", ANALISADAS),
    "indeferir": ("agencia", ANALISADAS),
    "confirmar_diferenca": ("agencia", tuple(Fase)),
}
_CONDICOES: dict[str, Callable[[Medicao], bool]] = {
    "pagar": lambda medicao: medicao.faturada and not medicao.paga_em,
    "contestar": lambda medicao: medicao.retificada and not medicao.contestacao,
    "indeferir": lambda medicao: bool(medicao.contestacao),
    "confirmar_diferenca": lambda medicao: medicao.diferenca_a_confirmar is not None,
}
_A_QUEM = {"municipio": "ao município", "concessionaria": "à concessionária", "agencia": "a um analista da agência"}


def fala_por(ator: User, municipio: Municipio, parte: str, competencia: date | None = None) -> bool:
    """The concessionaire is the one of `competencia`, or else today's."""
    if parte == "agencia":
        return ator.has_perm("concessoes.change_medicao")
    if parte == "municipio":
        return municipios_proprios(ator).filter(pk=municipio.pk).exists()
    concessao = municipio.concessao
    return empresa_em(concessao, competencia or concessao.hoje()).vinculos.filter(conta=ator).exists()


def exigir_parte(ator: User, medicao: Medicao, parte: str) -> None:
    if not fala_por(ator, medicao.municipio, parte, medicao.competencia):
        raise SemPermissao(f"Este passo cabe {_A_QUEM[parte]}.")


def cabe(nome: str, medicao: Medicao) -> bool:
    return medicao.fase in PASSOS[nome][1] and (nome not in _CONDICOES or _CONDICOES[nome](medicao))


def partes_de(ator: User, medicao: Medicao) -> set[str]:
    return {parte for parte in _A_QUEM if fala_por(ator, medicao.municipio, parte, medicao.competencia)}


def passos_de(ator: User, medicao: Medicao) -> list[str]:
    partes = partes_de(ator, medicao)
    return [nome for nome, (parte, _) in PASSOS.items() if parte in partes and cabe(nome, medicao)]


def concluir(ator: User | None, medicao: Medicao, acao: str, motivo: str = "", parte: str = "") -> None:
    """Save and log a change, and tell everyone but the `parte` that made it."""
    medicao.gravar(ator, ": ".join(filter(None, (acao, motivo))))
    evento, concessao = registrar(ator, f"Medição: {acao.lower()}", medicao, motivo), medicao.municipio.concessao
    emails = {
        "concessionaria": emails_de(concessionaria=empresa_em(concessao, medicao.competencia)),
        "municipio": emails_de(municipio=medicao.municipio),
        "poder_concedente": emails_de(poder_concedente=concessao),
    }
    resumo = f"{medicao}: {formatar(medicao.toneladas, 3)} t, {dinheiro(medicao.devido, concessao.moeda)}."
    avisar(
        f"medicao:{evento.pk}",
        (email for quem, lista in emails.items() if quem != parte for email in lista),
        f"{medicao}: {acao.lower()}",
        "\n\n".join(filter(None, (motivo, resumo))),
        medicao.get_absolute_url(),
    )
