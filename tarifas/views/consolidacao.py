"""What the page of an amended act shows in place of its published text."""

from datetime import date
from typing import Any

from django.http import HttpRequest

from portal.calculo.erros import NaoEncontrado
from tarifas.models import Publicacao
from tarifas.models.acervo import Acervo
from tarifas.models.consolidacao import consolidacao_de
from tarifas.views.concessoes import Datas


def texto_consolidado(
    request: HttpRequest, indice: Acervo, slug: str, versoes: list[Publicacao], hoje: date
) -> dict[str, Any]:
    """With a bad date there is only the form, so that no text is taken for that day's."""
    datas = Datas(request.GET)
    datas.fields["em"].label = "Texto em"
    if not datas.is_valid():
        return {"form": datas}
    try:
        texto = consolidacao_de(indice, slug, datas.cleaned_data["em"] or hoje, datas.cleaned_data["conhecido_em"])
    except NaoEncontrado:
        datas.add_error("conhecido_em", "O ato ainda não estava publicado nesta data.")
        return {"form": datas}
    return {
        "form": datas,
        "consolidacao": texto,
        "regente": versoes[texto.versao - 1],
        "vizinhas": [cada.tabela for anexo in texto.anexos for cada in anexo.tabelas if cada.tabela],
    }
